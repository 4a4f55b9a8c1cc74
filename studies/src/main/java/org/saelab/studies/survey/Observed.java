package org.saelab.studies.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.results.measure.Outcome;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.spi.Problem;

/**
 * What estimators see of one target in one replicate.
 *
 * @param direct its direct estimates
 */
record Observed(Problem problem, double[] direct) {
  /** Returns the assignment of each target in turn, whose answers are the scored rows. */
  static Assignment assign(List<Observed> targets) {
    Assignment assignment = Assignment.ofAnswers(targets.size() * targets.get(0).problem().rows());
    for (int t = 0; t < targets.size(); t++) {
      assignment.add(targets.get(t).problem(), places(targets, t));
    }
    return assignment.byTarget();
  }

  /**
   * Returns a replicate, given the truth of each target in turn and which domains have a sample.
   */
  static Replicate<List<Observed>> replicate(
      List<Observed> targets, double[] truth, IntPredicate isSampled) {
    int domains = targets.get(0).problem().rows();
    int[] cells = new int[truth.length];
    Arrays.setAll(
        cells,
        row ->
            SurveyScorecard.cell(
                row / domains, isSampled.test(row % domains), row % domains, domains));
    return new Replicate<>(
        targets,
        truth,
        Map.of(
            Outcome.BASELINE,
            targets.stream().flatMapToDouble(target -> Arrays.stream(target.direct())).toArray()),
        cells);
  }

  private static int[] places(List<Observed> targets, int target) {
    int domains = targets.get(0).problem().rows();
    return IntStream.range(target * domains, (target + 1) * domains).toArray();
  }
}
