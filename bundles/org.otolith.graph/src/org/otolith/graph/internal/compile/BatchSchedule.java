package org.otolith.graph.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.graph.Primitive;
import org.otolith.graph.internal.compile.Instruction.Kind;

/**
 * Orders instructions in batches of one kind whose members do not read each other. The longest
 * chain goes first, so that work which can wait, such as the likelihood, gathers in large batches.
 */
final class BatchSchedule {
  /** The instructions of one kind whose arguments are ready. */
  private static final class Queue {
    int[] members = new int[16];
    int size;
    int height = -1;

    void add(int instruction, int itsHeight) {
      if (size == members.length) {
        members = Arrays.copyOf(members, 2 * size);
      }
      members[size++] = instruction;
      height = Math.max(height, itsHeight);
    }

    int[] drain() {
      int[] batch = Arrays.copyOf(members, size);
      Arrays.sort(batch);
      size = 0;
      height = -1;
      return batch;
    }
  }

  private final List<Instruction> instructions;
  private final Map<Object, Queue> queues = new LinkedHashMap<>();

  /** The length of the longest chain to an output; 0 for instructions that none needs. */
  private final int[] heights;

  private final int[] waiting;
  private final int[] firstReader;
  private final int[] readers;

  private BatchSchedule(List<Instruction> instructions, int[] outputs) {
    this.instructions = instructions;
    int count = instructions.size();
    heights = new int[count];
    waiting = new int[count];
    firstReader = new int[count + 1];
    for (int output : outputs) {
      heights[output] = 1;
    }
    for (int i = count - 1; i >= 0; i--) {
      for (int argument : neededArguments(i)) {
        heights[argument] = Math.max(heights[argument], heights[i] + 1);
        firstReader[argument]++;
        waiting[i]++;
      }
    }
    for (int i = 0; i < count; i++) {
      firstReader[i + 1] += firstReader[i];
    }
    readers = new int[firstReader[count]];
    for (int i = 0; i < count; i++) {
      for (int argument : neededArguments(i)) {
        readers[--firstReader[argument]] = i;
      }
    }
  }

  /** The batches, without the inputs and without what no output needs. */
  static List<int[]> of(List<Instruction> instructions, int[] outputs) {
    return new BatchSchedule(instructions, outputs).batches();
  }

  private int[] neededArguments(int instruction) {
    return heights[instruction] == 0 ? new int[0] : instructions.get(instruction).arguments();
  }

  private List<int[]> batches() {
    List<int[]> batches = new ArrayList<>();
    for (int i = 0; i < instructions.size(); i++) {
      Instruction instruction = instructions.get(i);
      if (instruction.kind() == Kind.INPUT) {
        release(i);
      } else if (heights[i] > 0 && instruction.arguments().length == 0) {
        enqueue(i);
      }
    }
    while (true) {
      Queue next = new Queue();
      for (Queue queue : queues.values()) {
        next = queue.height > next.height ? queue : next;
      }
      if (next.size == 0) {
        return batches;
      }
      int[] batch = next.drain();
      batches.add(batch);
      for (int instruction : batch) {
        release(instruction);
      }
    }
  }

  private void release(int instruction) {
    for (int k = firstReader[instruction]; k < firstReader[instruction + 1]; k++) {
      if (--waiting[readers[k]] == 0) {
        enqueue(readers[k]);
      }
    }
  }

  private void enqueue(int number) {
    Instruction instruction = instructions.get(number);
    Primitive primitive = instruction.primitive();
    Object kind =
        primitive == null ? instruction.kind() : List.of(primitive, instruction.arguments().length);
    int height = instruction.kind() == Kind.CONSTANT ? Integer.MAX_VALUE : heights[number];
    queues.computeIfAbsent(kind, key -> new Queue()).add(number, height);
  }
}
