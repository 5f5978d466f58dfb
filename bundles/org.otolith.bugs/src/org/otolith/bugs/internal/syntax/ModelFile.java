package org.otolith.bugs.internal.syntax;

import java.util.List;
import org.otolith.base.Location;
import org.otolith.language.Dialect;
import org.otolith.language.Term.Reference;
import org.otolith.language.Tokens;

/** A model file: its {@code var} declarations and its {@code data} and {@code model} blocks. */
public record ModelFile(
    String file, List<Declaration> declarations, List<Statement> data, List<Statement> model) {

  /** One entry of {@code var}: the indices of the reference are the array's extents. */
  public record Declaration(Location location, Reference array) {}

  /** Parses the text of a model file, or throws an input error at the first mistake. */
  public static ModelFile parse(String file, String text) {
    return new StatementParser(new Tokens(Dialect.BUGS, file, text)).program(file);
  }

  /** Parses a list of nodes, such as {@code a, b[2], N[1:3,]}. */
  public static List<Reference> references(String text) {
    return new StatementParser(new Tokens(Dialect.BUGS, "", text)).references();
  }
}
