package org.saelab.studies.measures;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Term;

/**
 * Sums of each replicate's own relative error r = (estimate − truth) / truth. They serve where the
 * truth changes between replicates, or a cell pools many domains.
 */
public final class RelativeErrors {
  /** Σ r. */
  public static final Term SUM = Term.of("relative", List.of(), RelativeErrors::of);

  /** Σ r². */
  public static final Term SQUARES =
      Term.of("relative_squared", List.of(), RelativeErrors::squares);

  /** The number of rows that have an r. */
  public static final Term COUNT = Term.counting("count:relative", List.of(), RelativeErrors::of);

  private RelativeErrors() {}

  private static IntToDoubleFunction of(Outcome outcome) {
    return row ->
        outcome.isScored(row) && outcome.truth()[row] != 0
            ? outcome.errors()[row] / outcome.truth()[row]
            : Double.NaN;
  }

  private static IntToDoubleFunction squares(Outcome outcome) {
    IntToDoubleFunction error = of(outcome);
    return row -> Math.pow(error.applyAsDouble(row), 2);
  }
}
