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

  private void addNames(Set<String> names) {
    if (kind == Kind.NAME) {
      names.add(word);
    }
    for (Syntax argument : arguments) {
      argument.addNames(names);
    }
  }
}
