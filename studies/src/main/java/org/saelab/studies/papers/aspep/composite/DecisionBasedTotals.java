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
    pairs = new double[2 * earlier.length];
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
        Part below = part(units, small, /* belowCutoff= */ true, earlier);
        Part above = part(units, small, /* belowCutoff= */ false, earlier);
        frames.add(new Frame(h, state, below, above));
      }
    }
  }

  /** Returns, for each sample, the total of a state and variable at state × 5 + variable. */
  List<double[]> estimate(List<Sample> samples) {
    List<double[]> totals = samples.stream().map(sample -> certain.clone()).toList();

    for (Frame frame : frames) {
      for (int i = 0; i < samples.size(); i++) {
        add(frame, samples.get(i), totals.get(i));
      }
    }
    return totals;
  }

  private void add(Frame frame, Sample sample, double[] totals) {
    int from = sample.start(frame.stratum());
    int to = sample.end(frame.stratum());
    // The design gives a stratum's large units first.
    int split = to;
    while (split > from && small[sample.unit(split - 1)]) {
      split--;
    }
    for (int v = 0; v < VARIABLES; v++) {
      WeightedRegression above = regression(sample, from, split, v);
      WeightedRegression below = regression(sample, split, to, v);
      boolean slopesDiffer = false;
      if (below.hasSlope() && above.hasSlope()) {
        double variance =
            slopeVariance(sample, split, to, v, below)
                + slopeVariance(sample, from, split, v, above);
        slopesDiffer =
            Math.abs(below.slope() - above.slope()) > CRITICAL_VALUE * Math.sqrt(variance);
      }
      int smallCount = frame.small().count();
      int largeCount = frame.large().count();
      double smallX = frame.small().totals()[v];
      double largeX = frame.large().totals()[v];
      totals[frame.state() * VARIABLES + v] +=
          slopesDiffer
              ? below.total(smallCount, smallX) + above.total(largeCount, largeX)
              : below.pooledWith(above).total(smallCount + largeCount, smallX + largeX);
    }
  }

  /** Regresses a variable's 2012 on its 2007, over a range of a sample's draws. */
  private WeightedRegression regression(Sample sample, int from, int to, int variable) {
    double weights = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    int positives = 0;
    for (int draw = from; draw < to; draw++) {
      int at = 2 * VARIABLES * sample.unit(draw) + variable;
      double x = pairs[at];
      double y = pairs[at + VARIABLES];
      double weight = sample.weight(draw);
      weights += weight;
      sumX += x * weight;
      sumY += y * weight;
      sumXx += x * weight * x;
      sumXy += x * weight * y;
      // The sign bit of 0 − x, which needs no branch.
      positives += (int) (Double.doubleToRawLongBits(0.0 - x) >>> 63);
    }
    return new WeightedRegression(weights, sumX, sumY, sumXx, sumXy, positives);
  }

  /** The sandwich estimate Σ [w (x − x̄) e]² / [Σ w (x − x̄)²]², with e the residual. */
  private double slopeVariance(
      Sample sample, int from, int to, int variable, WeightedRegression fit) {
    double meanX = fit.meanX();
    double meanY = fit.meanY();
    double slope = fit.slope();
    double sum = 0;
    for (int draw = from; draw < to; draw++) {
      int at = 2 * VARIABLES * sample.unit(draw) + variable;
      double dx = pairs[at] - meanX;
      double score = dx * sample.weight(draw) * (pairs[at + VARIABLES] - meanY - slope * dx);
      sum += score * score;
    }
    return sum / (fit.spread() * fit.spread());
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
