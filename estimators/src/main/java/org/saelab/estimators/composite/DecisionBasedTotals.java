package org.saelab.estimators.composite;

import java.util.ArrayList;
import java.util.List;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.sampling.Sample;
import org.saelab.sampling.Stratum;
import org.saelab.sampling.cutoff.CutoffDesign;

/**
 * The decision-based estimator of each state's totals. A stratum's total is a regression estimator
 * of 2012 on 2007. Its small and large parts are fitted apart if their slopes differ at the 5%
 * level, and pooled if not. The certainties are added as they are.
 */
final class DecisionBasedTotals {
  private static final int VARIABLES = ClusterRows.WIDTH;
  private static final double CRITICAL_VALUE = 1.96;

  /** The units of a stratum on one side of its cut-off: their number and their 2007 totals. */
  private record Part(int count, double[] totals) {}

  private record Draws(Sample sample, int from, int to) {}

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
    for (int i = 0; i < earlier.length; i++) {
      pairs[2 * i] = earlier[i];
      pairs[2 * i + 1] = later[i];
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
                h, state, part(units, small, true, earlier), part(units, small, false, earlier)));
      }
    }
  }

  /** Returns, for each sample, the total of a state and variable at state × 5 + variable. */
  List<double[]> estimate(List<Sample> samples) {
    List<double[]> totals = samples.stream().map(sample -> certain.clone()).toList();
    for (Frame frame : frames) {
      for (int i = 0; i < samples.size(); i++) {
        Sample sample = samples.get(i);
        int from = sample.start(frame.stratum());
        int to = sample.end(frame.stratum());
        // The design gives a stratum's large units first.
        int split = to;
        while (split > from && small[sample.unit(split - 1)]) {
          split--;
        }
        Draws large = new Draws(sample, from, split);
        Draws below = new Draws(sample, split, to);
        WeightedRegression[] belowFits = fit(below);
        WeightedRegression[] largeFits = fit(large);
        for (int v = 0; v < VARIABLES; v++) {
          totals.get(i)[frame.state() * VARIABLES + v] +=
              total(frame, below, large, v, belowFits[v], largeFits[v]);
        }
      }
    }
    return totals;
  }

  private double total(
      Frame frame,
      Draws smallDraws,
      Draws largeDraws,
      int variable,
      WeightedRegression below,
      WeightedRegression above) {
    double smallX = frame.small().totals()[variable];
    double largeX = frame.large().totals()[variable];
    if (below.hasSlope() && above.hasSlope()) {
      double variance =
          slopeVariance(smallDraws, variable, below) + slopeVariance(largeDraws, variable, above);
      if (Math.abs(below.slope() - above.slope()) > CRITICAL_VALUE * Math.sqrt(variance)) {
        return below.total(frame.small().count(), smallX)
            + above.total(frame.large().count(), largeX);
      }
    }
    return below
        .pooledWith(above)
        .total(frame.small().count() + frame.large().count(), smallX + largeX);
  }

  /**
   * Fits all five variables in one pass; the sums are written out so that they stay in registers.
   */
  private WeightedRegression[] fit(Draws draws) {
    Sums first = new Sums();
    Sums second = new Sums();
    Sums third = new Sums();
    Sums fourth = new Sums();
    Sums fifth = new Sums();
    double weights = 0;
    for (int draw = draws.from(); draw < draws.to(); draw++) {
      int at = 2 * VARIABLES * draws.sample().unit(draw);
      double weight = draws.sample().weight(draw);
      weights += weight;
      first.add(weight, pairs[at], pairs[at + 1]);
      second.add(weight, pairs[at + 2], pairs[at + 3]);
      third.add(weight, pairs[at + 4], pairs[at + 5]);
      fourth.add(weight, pairs[at + 6], pairs[at + 7]);
      fifth.add(weight, pairs[at + 8], pairs[at + 9]);
    }
    return new WeightedRegression[] {
      first.fit(weights),
      second.fit(weights),
      third.fit(weights),
      fourth.fit(weights),
      fifth.fit(weights)
    };
  }

  private static final class Sums {
    private double x;
    private double y;
    private double xx;
    private double xy;
    private int positives;

    void add(double weight, double earlier, double later) {
      double weighted = weight * earlier;
      x += weighted;
      y += weight * later;
      xx += weighted * earlier;
      xy += weighted * later;
      // The sign bit of 0 − x, which needs no branch.
      positives += (int) (Double.doubleToRawLongBits(0.0 - earlier) >>> 63);
    }

    WeightedRegression fit(double weights) {
      return new WeightedRegression(weights, x, y, xx, xy, positives);
    }
  }

  /** The sandwich estimate Σ [w (x − x̄) e]² / [Σ w (x − x̄)²]², with e the residual. */
  private double slopeVariance(Draws draws, int variable, WeightedRegression fit) {
    double slope = fit.slope();
    double meanX = fit.meanX();
    double meanY = fit.meanY();
    double sum = 0;
    for (int draw = draws.from(); draw < draws.to(); draw++) {
      int at = 2 * (draws.sample().unit(draw) * VARIABLES + variable);
      double dx = pairs[at] - meanX;
      double score = draws.sample().weight(draw) * dx * (pairs[at + 1] - meanY - slope * dx);
      sum += score * score;
    }
    return sum / (fit.spread() * fit.spread());
  }

  private static Part part(int[] units, boolean[] small, boolean side, double[] earlier) {
    int count = 0;
    double[] totals = new double[VARIABLES];
    for (int unit : units) {
      if (small[unit] == side) {
        count++;
        for (int v = 0; v < VARIABLES; v++) {
          totals[v] += earlier[unit * VARIABLES + v];
        }
      }
    }
    return new Part(count, totals);
  }
}
