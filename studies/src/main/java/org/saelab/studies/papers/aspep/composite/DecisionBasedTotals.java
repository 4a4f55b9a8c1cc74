package org.saelab.studies.papers.aspep.composite;

import java.util.ArrayList;
import java.util.List;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.sampling.Sample;
import org.saelab.sampling.Stratum;
import org.saelab.studies.papers.aspep.design.CutoffDesign;

/**
 * The decision-based estimator of each state's totals, Ŷ^DB in Dumbacher and Larsen's section 2.3,
 * which names it without a formula. A stratum's total is a regression estimator of 2012 on 2007.
 * Its small and large parts are fitted apart if their slopes differ at the 5% level, and pooled if
 * not. The certainties are added as they are.
 */
final class DecisionBasedTotals {
  private static final int VARIABLES = ClusterRows.WIDTH;
  private static final double CRITICAL_VALUE = 1.96;
  private static final int ROW = RegressionKernel.ROW;
  private static final RegressionKernel KERNEL = new RegressionKernel();

  /** The units of a stratum on one side of its cut-off: their number and their 2007 totals. */
  private record Part(int count, double[] totals) {}

  private record Frame(int stratum, int state, Part small, Part large) {}

  /** A government's five totals of 2007 and then of 2012, side by side for the cache's sake. */
  private final double[] pairs;

  private final boolean[] small;
  private final double[] certain;
  private final List<Frame> frames = new ArrayList<>();

  DecisionBasedTotals(GovernmentCensus census, CutoffDesign design) {
    double[] earlier = census.earlier().unitTotals();
    double[] later = census.later().unitTotals();
    pairs = new double[2 * earlier.length + ROW];
    for (int at = 0; at < earlier.length; at += VARIABLES) {
      System.arraycopy(earlier, at, pairs, 2 * at, VARIABLES);
      System.arraycopy(later, at, pairs, 2 * at + VARIABLES, VARIABLES);
    }
    small = design.small();
    certain = new double[census.states().size() * VARIABLES];
    for (int unit : design.stratified().certainties()) {
      for (int v = 0; v < VARIABLES; v++) {
        certain[census.governments().get(unit).state() * VARIABLES + v] +=
            later[unit * VARIABLES + v];
      }
    }
    List<Stratum> strata = design.stratified().strata();
    for (int h = 0; h < strata.size(); h++) {
      int[] units = strata.get(h).uncertain();
      if (units.length > 0) {
        int state = census.governments().get(units[0]).state();
        frames.add(
            new Frame(
                h,
                state,
                part(units, small, /* belowCutoff= */ true, earlier),
                part(units, small, /* belowCutoff= */ false, earlier)));
      }
    }
  }

  /** Returns, for each sample, the total of a state and variable at state × 5 + variable. */
  List<double[]> estimate(List<Sample> samples) {
    List<double[]> totals = samples.stream().map(sample -> certain.clone()).toList();
    Side below = new Side();
    Side above = new Side();
    for (Frame frame : frames) {
      for (int i = 0; i < samples.size(); i++) {
        add(frame, samples.get(i), below, above, totals.get(i));
      }
    }
    return totals;
  }

  private void add(Frame frame, Sample sample, Side below, Side above, double[] totals) {
    int from = sample.start(frame.stratum());
    int to = sample.end(frame.stratum());
    // The design gives a stratum's large units first.
    int split = to;
    while (split > from && small[sample.unit(split - 1)]) {
      split--;
    }
    above.fit(sample, from, split);
    below.fit(sample, split, to);
    if (from < split && split < to) {
      above.score(sample, from, split);
      below.score(sample, split, to);
    }
    for (int v = 0; v < VARIABLES; v++) {
      totals[frame.state() * VARIABLES + v] += total(frame, v, below, above);
    }
  }

  private static double total(Frame frame, int variable, Side smallSide, Side largeSide) {
    double smallX = frame.small().totals()[variable];
    double largeX = frame.large().totals()[variable];
    WeightedRegression below = smallSide.regression(variable);
    WeightedRegression above = largeSide.regression(variable);
    if (below.hasSlope() && above.hasSlope()) {
      double variance = smallSide.slopeVariance(variable) + largeSide.slopeVariance(variable);
      if (Math.abs(below.slope() - above.slope()) > CRITICAL_VALUE * Math.sqrt(variance)) {
        return below.total(frame.small().count(), smallX)
            + above.total(frame.large().count(), largeX);
      }
    }
    return below
        .pooledWith(above)
        .total(frame.small().count() + frame.large().count(), smallX + largeX);
  }

  /** The regressions on one side of a cut-off, in one sample at a time. */
  private final class Side {
    private final double[] sums = new double[5 * ROW];
    private final double[] scores = new double[4 * ROW];
    private double weights;

    void fit(Sample sample, int from, int to) {
      double sum = 0;
      for (int draw = from; draw < to; draw++) {
        sum += sample.weight(draw);
      }
      weights = sum;
      KERNEL.sums(pairs, sample, from, to, sums);
    }

    void score(Sample sample, int from, int to) {
      for (int v = 0; v < VARIABLES; v++) {
        WeightedRegression fit = regression(v);
        scores[RegressionKernel.MEAN_X + v] = fit.meanX();
        scores[RegressionKernel.MEAN_Y + v] = fit.meanY();
        scores[RegressionKernel.SLOPE + v] = fit.slope();
      }
      KERNEL.scores(pairs, sample, from, to, scores);
    }

    WeightedRegression regression(int v) {
      return new WeightedRegression(
          weights,
          sums[RegressionKernel.SUM_X + v],
          sums[RegressionKernel.SUM_Y + v],
          sums[RegressionKernel.SUM_XX + v],
          sums[RegressionKernel.SUM_XY + v],
          (int) sums[RegressionKernel.POSITIVES + v]);
    }

    /** The sandwich estimate Σ [w (x − x̄) e]² / [Σ w (x − x̄)²]², with e the residual. */
    double slopeVariance(int v) {
      double spread = regression(v).spread();
      return scores[RegressionKernel.SQUARED_SCORES + v] / (spread * spread);
    }
  }

  private static Part part(int[] units, boolean[] small, boolean belowCutoff, double[] earlier) {
    int count = 0;
    double[] totals = new double[VARIABLES];
    for (int unit : units) {
      if (small[unit] == belowCutoff) {
        count++;
        for (int v = 0; v < VARIABLES; v++) {
          totals[v] += earlier[unit * VARIABLES + v];
        }
      }
    }
    return new Part(count, totals);
  }
}
