package org.saelab.studies.definition;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Terms;

/** Charges a fit that failed for only some of a study's targets to those alone. */
public final class TargetFailures {
  /** The column of an answer that is 1 in the rows of the targets that failed or are doubtful. */
  public static final String COLUMN = "target failed";

  private static final String OPENING = "for the target ";

  private TargetFailures() {}

  /** Returns the start of the cause of a failure on one target. */
  static String opening(String target) {
    return OPENING + target + ", ";
  }

  /** Takes account of a fit that has the {@link #COLUMN}. */
  public static void add(Tally tally, Layout layout, Outcome outcome, Replicate<?> replicate) {
    int[] cells = replicate.cellOfRow();
    Set<String> failed = new HashSet<>();
    Set<String> answered = new HashSet<>();
    for (int row = 0; row < outcome.rows(); row++) {
      String variable = layout.cells().get(cells == null ? row : cells[row]).variable();
      if (outcome.column(COLUMN)[row] == 1) {
        failed.add(variable);
      }
      if (!Double.isNaN(outcome.estimates()[row])) {
        answered.add(variable);
      }
    }
    add(tally, layout, failed::contains, variable -> !answered.contains(variable));
  }

  /**
   * Completes a tally of release 0.1.0, in which only a failure's cause names its targets. That
   * tells them only if no fit of the block failed on all of them.
   */
  public static void addFromCauses(Tally tally, Layout layout, int replicates) {
    List<Tally.Failure> failures = tally.fits() == replicates ? tally.failures() : List.of();
    for (Tally.Failure failure : failures) {
      if (failure.cause().startsWith(OPENING)) {
        Predicate<String> isNamed = variable -> failure.cause().contains(opening(variable));
        add(tally, layout, isNamed, isNamed);
      }
    }
  }

  private static void add(
      Tally tally, Layout layout, Predicate<String> failed, Predicate<String> unanswered) {
    double[] spared = new double[layout.cells().size()];
    double[] unfitted = new double[spared.length];
    for (int cell = 0; cell < spared.length; cell++) {
      String variable = layout.cells().get(cell).variable();
      spared[cell] = failed.test(variable) ? 0 : 1;
      unfitted[cell] = unanswered.test(variable) ? 1 : 0;
    }
    tally.addSums(0, Map.of(Terms.SPARED.name(), spared, Terms.UNFITTED.name(), unfitted));
  }
}
