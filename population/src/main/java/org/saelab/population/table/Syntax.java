package org.saelab.population.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A parsed expression: a number, a text or a name, or an operator or function with its arguments.
 *
 * @param source the part of the expression that this was read from
 */
record Syntax(Kind kind, String word, List<Syntax> arguments, String source) {
  /** The word of the call that {@link #asCondition} makes, which no user can type. */
  static final String CONDITION = "(condition)";

  enum Kind {
    NUMBER,
    TEXT,
    NAME,
    CALL
  }

  /** Returns the names that are used, in order. */
  Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    addNames(names);
    return names;
  }

  /** Returns the texts that are written in the expression, in their canonical form. */
  Set<String> texts() {
    Set<String> texts = new LinkedHashSet<>();
    if (kind == Kind.TEXT) {
      texts.add(Codes.canonical(word));
    }
    arguments.forEach(argument -> texts.addAll(argument.texts()));
    return texts;
  }

  /** Returns the expression as one that must be true or false. */
  Syntax asCondition() {
    return new Syntax(Kind.CALL, CONDITION, List.of(this), source);
  }

  private void addNames(Set<String> names) {
    if (kind == Kind.NAME) {
      names.add(word);
    }
    for (Syntax argument : arguments) {
      argument.addNames(names);
    }
  }
}
