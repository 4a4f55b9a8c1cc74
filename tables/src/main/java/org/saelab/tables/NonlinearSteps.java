package org.saelab.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.expression.Syntax;

/**
 * Finds the derived columns that a table of groups' means cannot give. The mean of f(x) over a
 * group is f of the mean of x only if f is linear in whatever varies within the group.
 */
public final class NonlinearSteps {
  /** How a value depends on the columns that vary within a group, from the least to the most. */
  private enum Degree {
    CONSTANT,
    LINEAR,
    NONLINEAR
  }

  private final Predicate<String> isConstant;
  private final Map<String, Degree> derived = new HashMap<>();

  /** By a derived column's key, the first assignment that makes it nonlinear. */
  private final Map<String, String> causes = new HashMap<>();

  /** The steps without those whose columns the table has itself. */
  private final TableSteps remaining;

  /**
   * Follows the steps in their order.
   *
   * @param isConstant tells whether a column has one value throughout each group
   * @param isSupplied tells whether the table of means has a column before any is derived
   */
  public NonlinearSteps(
      TableSteps steps, Predicate<String> isConstant, Predicate<String> isSupplied) {
    this.isConstant = isConstant;
    List<String> kept = new ArrayList<>();
    for (String assignment : steps.derived()) {
      StepPlan.Derivation step = StepPlan.derivation(assignment);
      String key = Cells.key(step.name());
      List<String> read = step.syntax().names().stream().map(Cells::key).toList();
      Degree degree = degree(step.syntax());
      if (degree != Degree.NONLINEAR) {
        causes.remove(key);
      } else if (isSupplied.test(step.name()) && !read.contains(key) && !derived.containsKey(key)) {
        continue;
      } else {
        causes.put(
            key,
            read.stream()
                .filter(causes::containsKey)
                .map(name -> causes.getOrDefault(name, assignment))
                .findFirst()
                .orElse(assignment));
      }
      derived.put(key, degree);
      kept.add(assignment);
    }
    remaining =
        new TableSteps(
            steps.sheet(), steps.joins(), kept, steps.conditions(), steps.dropsMissing());
  }

  /** Returns the steps without the nonlinear ones whose means the table has itself. */
  public TableSteps remaining() {
    return remaining;
  }

  /** Returns the assignment that keeps a column of the remaining steps from being a mean. */
  public Optional<String> cause(String header) {
    return Optional.ofNullable(causes.get(Cells.key(header)));
  }

  private Degree degree(Syntax syntax) {
    return switch (syntax.kind()) {
      case NUMBER, TEXT -> Degree.CONSTANT;
      case NAME -> ofColumn(syntax.word());
      case CALL -> ofCall(syntax);
    };
  }

  private Degree ofColumn(String name) {
    return derived.getOrDefault(
        Cells.key(name), isConstant.test(name) ? Degree.CONSTANT : Degree.LINEAR);
  }

  private Degree ofCall(Syntax call) {
    List<Degree> arguments = call.arguments().stream().map(this::degree).toList();
    // if(x == 99, NA, x) marks a value as missing, and changes none.
    if (call.word().equals("if")
        && call.arguments().stream().anyMatch(one -> one.source().equalsIgnoreCase("NA"))) {
      return Collections.max(arguments.subList(1, arguments.size()));
    }
    Degree highest = Collections.max(arguments);
    boolean keepsDegree =
        switch (call.word()) {
          case "+", "-" -> true;
          case "*" -> arguments.contains(Degree.CONSTANT);
          case "/" -> arguments.get(1) == Degree.CONSTANT;
          case "if" -> arguments.get(0) == Degree.CONSTANT;
          default -> false;
        };
    return keepsDegree || highest == Degree.CONSTANT ? highest : Degree.NONLINEAR;
  }
}
