package org.otolith.graph.internal.compile;

import java.util.Arrays;

/** A constant plus weighted instructions and weighted products of two instructions. */
final class Polynomial {
  /** The second factor of a term that has only one. */
  static final int NONE = -1;

  private double offset;
  private int size;
  private int[] factors = new int[4];
  private double[] weights = new double[2];

  static Polynomial constant(double value) {
    Polynomial constant = new Polynomial();
    constant.offset = value;
    return constant;
  }

  static Polynomial term(double weight, int first, int second) {
    Polynomial term = new Polynomial();
    term.add(weight, first, second);
    return term;
  }

  double offset() {
    return offset;
  }

  int size() {
    return size;
  }

  double weight(int term) {
    return weights[term];
  }

  int first(int term) {
    return factors[2 * term];
  }

  int second(int term) {
    return factors[2 * term + 1];
  }

  /** Whether it has no product and at most one term, so that repeating it costs nothing. */
  boolean isTrivial() {
    return size == 0 || size == 1 && second(0) == NONE;
  }

  /** Whether it is a multiple of one instruction. */
  boolean isMultiple() {
    return size == 1 && second(0) == NONE && offset == 0;
  }

  void add(double weight, int first, int second) {
    if (size == weights.length) {
      weights = Arrays.copyOf(weights, 2 * size);
      factors = Arrays.copyOf(factors, 4 * size);
    }
    weights[size] = weight;
    factors[2 * size] = first;
    factors[2 * size + 1] = second;
    size++;
  }

  /** Adds a multiple of another, and returns this. */
  Polynomial add(double scale, Polynomial other) {
    if (other.offset != 0) {
      offset += scale * other.offset;
    }
    for (int term = 0; term < other.size; term++) {
      add(scale * other.weight(term), other.first(term), other.second(term));
    }
    return this;
  }

  /** With like terms joined. Terms that cancel stay, since they may be what is undefined. */
  Polynomial collected() {
    if (size < 3) {
      return this;
    }
    Polynomial result = constant(offset);
    int mask = Integer.highestOneBit(size) * 4 - 1;
    int[] table = new int[mask + 1];
    for (int term = 0; term < size; term++) {
      int place = (first(term) * 0x9E3779B1 + second(term) * 0x85EBCA6B) >>> 7 & mask;
      while (table[place] != 0 && !result.isLike(table[place] - 1, first(term), second(term))) {
        place = place + 1 & mask;
      }
      if (table[place] == 0) {
        result.add(weight(term), first(term), second(term));
        table[place] = result.size;
      } else {
        result.weights[table[place] - 1] += weight(term);
      }
    }
    return result;
  }

  private boolean isLike(int term, int first, int second) {
    return first(term) == first && second(term) == second;
  }
}
