package org.otolith.bugs.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.base.Location;
import org.otolith.bugs.internal.syntax.ModelFile.Declaration;
import org.otolith.bugs.internal.syntax.Statement.Assignment;
import org.otolith.bugs.internal.syntax.Statement.Bounds;
import org.otolith.bugs.internal.syntax.Statement.Draw;
import org.otolith.bugs.internal.syntax.Statement.Loop;
import org.otolith.language.Term;
import org.otolith.language.Term.Call;
import org.otolith.language.Term.Reference;
import org.otolith.language.Term.Truncated;
import org.otolith.language.TermParser;
import org.otolith.language.Token;
import org.otolith.language.Token.Kind;
import org.otolith.language.Tokens;

/** Parses blocks, loops and relations. */
final class StatementParser {
  private final Tokens tokens;
  private final List<String> counters = new ArrayList<>();
  private final TermParser terms;

  StatementParser(Tokens tokens) {
    this.tokens = tokens;
    terms = new TermParser(tokens, counters);
  }

  ModelFile program(String file) {
    List<Declaration> declarations = new ArrayList<>();
    while (tokens.accept("var")) {
      do {
        declarations.add(new Declaration(tokens.location(), target()));
      } while (tokens.accept(","));
      tokens.accept(";");
    }
    List<Statement> data = tokens.accept("data") ? block() : List.of();
    tokens.expect("model", "to begin the model block, as in model { y ~ dnorm(mu, tau) }");
    tokens.accept(";");
    List<Statement> model = block();
    tokens.accept(";");
    if (!tokens.atEnd()) {
      throw tokens.error(
          "found "
              + tokens.peek()
              + " after the end of the model block; look for a } too many above, and keep data and"
              + " initial values in files of their own");
    }
    return new ModelFile(file, declarations, data, model);
  }

  List<Reference> references() {
    List<Reference> references = new ArrayList<>();
    do {
      references.add(target());
    } while (tokens.accept(","));
    if (!tokens.atEnd()) {
      throw tokens.expected("a comma between names");
    }
    return references;
  }

  private List<Statement> block() {
    Token opening = tokens.open("{", "to begin a block");
    List<Statement> statements = new ArrayList<>();
    while (!tokens.peek().is("}") && !tokens.atEnd()) {
      if (!tokens.accept(";")) {
        statements.add(statement());
      }
    }
    tokens.close(opening);
    return statements;
  }

  private Statement statement() {
    Location location = tokens.location();
    if (tokens.accept("for")) {
      return loop(location);
    }
    if (tokens.atCall()) {
      return linked(location);
    }
    Reference target = target();
    if (tokens.accept("~")) {
      Call distribution = distribution();
      return new Draw(location, target, distribution, bounds(distribution));
    }
    if (!acceptArrow()) {
      throw tokens.expected("'<-' or '~' after " + target);
    }
    return new Assignment(location, target, terms.expression());
  }

  private Loop loop(Location location) {
    Token opening = tokens.open("(", "after 'for'");
    if (tokens.peek().kind() != Kind.NAME) {
      throw tokens.expected("the name of the loop's counter");
    }
    String counter = tokens.take().text();
    tokens.expect("in", "after the loop's counter");
    Term values = terms.expression();
    tokens.close(opening);
    counters.add(counter);
    List<Statement> body = block();
    counters.remove(counters.size() - 1);
    return new Loop(location, counter, values, body);
  }

  private Assignment linked(Location location) {
    String inverse = inverseLink(tokens.peek());
    tokens.take();
    Token opening = tokens.open("(", "after the link function");
    Reference target = target();
    tokens.close(opening);
    if (!acceptArrow()) {
      throw tokens.expected("'<-' (a link function cannot stand to the left of '~')");
    }
    return new Assignment(
        location, target, new Call(location, inverse, List.of(terms.expression())));
  }

  private String inverseLink(Token link) {
    return switch (link.text()) {
      case "log" -> "exp";
      case "logit" -> "ilogit";
      case "probit" -> "phi";
      case "cloglog" -> "icloglog";
      case "if", "while" ->
          throw tokens.error(
              "the BUGS language has no " + link + "; use x <- ifelse(test, a, b), or a for loop");
      default ->
          throw tokens.error(
              link
                  + " is not a link function; only log, logit, probit and cloglog may stand on the left");
    };
  }

  private boolean acceptArrow() {
    return tokens.accept("<-") || tokens.accept("=");
  }

  private Reference target() {
    if (tokens.peek().kind() != Kind.NAME) {
      throw tokens.expected("the name of a node");
    }
    String name = tokens.peek().text();
    if (counters.contains(name)) {
      throw tokens.error(
          name + " is the counter of a loop around this line; rename one of the two");
    }
    return terms.reference();
  }

  private Call distribution() {
    if (!tokens.atCall()) {
      throw tokens.expected("a distribution, such as dnorm(mu, tau), after '~'");
    }
    return terms.call();
  }

  private Optional<Bounds> bounds(Call distribution) {
    Token word = tokens.peek();
    if (!tokens.peekSecond().is("(")) {
      return Optional.empty();
    }
    if (word.is("C")) {
      throw tokens.error("C(,) is OpenBUGS's censoring, which JAGS lacks too; use dinterval");
    }
    if (!word.is("T") && !word.is("I")) {
      return Optional.empty();
    }
    Truncated limits = terms.truncation(distribution);
    return Optional.of(new Bounds(limits.lower(), limits.upper(), word.is("I")));
  }
}
