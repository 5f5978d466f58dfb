package org.otolith.bugs.internal.syntax;

import java.util.List;
import java.util.Optional;
import org.otolith.base.Location;
import org.otolith.language.Term;
import org.otolith.language.Term.Call;
import org.otolith.language.Term.Reference;

/** A line of a data or model block. */
public sealed interface Statement {
  /** Where the statement starts. */
  Location location();

  /** {@code for (counter in values) { body }}. */
  record Loop(Location location, String counter, Term values, List<Statement> body)
      implements Statement {}

  /** A statement that defines nodes. */
  sealed interface Relation extends Statement {
    /** The left-hand side. */
    Reference target();
  }

  /** {@code target <- value}. A link function on the left has become its inverse on the right. */
  record Assignment(Location location, Reference target, Term value) implements Relation {}

  /** {@code target ~ distribution T(lower, upper)}. */
  record Draw(Location location, Reference target, Call distribution, Optional<Bounds> bounds)
      implements Relation {}

  /**
   * The limits of a truncation, either of which may be blank.
   *
   * @param ambiguous whether it was written {@code I(,)}, which WinBUGS also uses for censoring
   */
  record Bounds(Term lower, Term upper, boolean ambiguous) {}
}
