package org.otolith.graph;

/** An unknown of a model. {@link GraphBuilder} makes them. */
public final class Variable extends Expr {
  /** The part that a variable plays in its model. */
  public enum Role {
    /** Its distribution is a prior, which maximum likelihood uses only for its bounds. */
    PARAMETER,
    /** Its distribution belongs to the process; maximum likelihood integrates it out. */
    STATE
  }

  private final int index;
  private final String name;
  private final Role role;
  private final Distribution distribution;

  Variable(int index, String name, Role role, Distribution distribution) {
    super(Op.VARIABLE, Double.NaN);
    this.index = index;
    this.name = name;
    this.role = role;
    this.distribution = distribution;
  }

  /** Its place in {@link Graph#variables()}, and in every array that holds a point of the graph. */
  public int index() {
    return index;
  }

  /** Its name, such as {@code alpha[Høvåg]}; no other variable of the graph has it. */
  public String name() {
    return name;
  }

  /** Whether it is a parameter or a state. */
  public Role role() {
    return role;
  }

  /** Its distribution, given the variables before it. */
  public Distribution distribution() {
    return distribution;
  }
}
