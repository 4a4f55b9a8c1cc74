package org.saelab.tables.expression;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saelab.tables.cells.Codes;

/**
 * A parsed expression: a number, a text or a name, or an operator or function with its arguments.
 *
 * @param source the part of the expression that this was read from
 */
public record Syntax(Kind kind, String word, List<Syntax> arguments, String source) {
  /** The word of the call that {@link #asCondition} makes, which no user can type. */
  static final String CONDITION = "(condition)";

  /** The kinds of node. A call applies an operator or a function. */
  public enum Kind {
    NUMBER,
    TEXT,
    NAME,
    CALL
  }

  /** Returns the names that are used, in order. */
  public Set<String> names() {
    return words(Kind.NAME).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Returns the texts that are written in the expression, in their canonical form. */
  public Set<String> texts() {
    return words(Kind.TEXT).map(Codes::canonical).collect(Collectors.toSet());
  }

  /** Returns the names whose values are used as numbers, and not as text or as missing. */
  public Set<String> numberNames() {
    Set<String> names = new LinkedHashSet<>();
    if (kind == Kind.NAME) {
      names.add(word);
    }
    boolean takesText =
        List.of("missing", "concat", "cross", "pad", "left", "right").contains(word)
            || (List.of("==", "!=", "in").contains(word)
                && arguments.stream().noneMatch(side -> side.kind == Kind.NUMBER)
                && arguments.stream().anyMatch(side -> side.kind == Kind.TEXT));
    for (Syntax argument : arguments) {
      if (!takesText || argument.kind == Kind.CALL) {
        names.addAll(argument.numberNames());
      }
    }
    return names;
  }

  /** Returns the expression as one that must be true or false. */
  public Syntax asCondition() {
    return new Syntax(Kind.CALL, CONDITION, List.of(this), source);
  }

  private Stream<String> words(Kind wanted) {
    return kind == wanted
        ? Stream.of(word)
        : arguments.stream().flatMap(part -> part.words(wanted));
  }
}
