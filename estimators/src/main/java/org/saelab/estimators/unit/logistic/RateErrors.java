package org.saelab.estimators.unit.logistic;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.saelab.core.Workers;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.survey.DirectIntervals;

/**
 * What the sample leaves unknown of each domain's predicted sum T. Given θ, its mean m and variance
 * v are by quadrature. The error of β adds g'(X'V⁻¹X)⁻¹g, where g is the slope of m in β, as in
 * Booth and Hobert (1998). The error of σu is summed over a {@link VarianceGrid}:
 *
 * <pre>MSE = Σ chance (v + g'(X'V⁻¹X)⁻¹g + (m − estimate)²)</pre>
 *
 * <p>So an estimate of σu² = 0 does not make the MSE too small.
 */
final class RateErrors {
  /** The points of quadrature with one level, and at each of two. */
  private static final int ONE_LEVEL_POINTS = 9;

  private static final int TWO_LEVEL_POINTS = 4;

  private static final double TAIL = 0.025;

  /**
   * T at one value of σu, by domain.
   *
   * @param loadings on the standard normal errors that all domains share: those of β and of δ
   */
  private record Slice(double[] means, double[] ownVariances, double[][] loadings) {}

  final VarianceGrid grid;

  private final LogisticPredictor predictor;
  private final Slice[] slices;

  RateErrors(LogisticPredictor predictor, int threads) {
    this.predictor = predictor;
    int points = predictor.fit.hasClusters() ? TWO_LEVEL_POINTS : ONE_LEVEL_POINTS;
    grid = VarianceGrid.of(predictor.fit, points);
    slices = new Slice[grid.chances().length];
    Workers.forEachIndex(
        slices.length, threads, k -> slices[k] = slice(grid.thetas().get(k), points));
  }

  private Slice slice(double[] theta, int points) {
    GroupedUnits units = predictor.fit.units;
    SelectionShift shift = predictor.shift;
    Modes modes = new Modes(units, predictor.fit.y).at(theta);
    DomainIntegral integral = new DomainIntegral(modes, points);
    double[] factor = modes.coefficientInformation();
    Cholesky.require(factor, units.width);
    double[] coefficients = units.coefficients(theta);
    double[] byGroup = new double[units.groups()];
    int domains = units.domains();
    Slice slice = new Slice(new double[domains], new double[domains], new double[domains][]);
    for (int d = 0; d < domains; d++) {
      Remainder.Moments moments =
          predictor.remainders[d].moments(
              coefficients, modes.odds, shift.shifts[d], integral.law(d));
      slice.means()[d] = moments.mean();
      slice.ownVariances()[d] =
          moments.variance() + moments.slope() * moments.slope() * shift.ownVariances[d];
      double[] loadings = Arrays.copyOf(slopes(d, modes, moments, byGroup), units.width + 1);
      Cholesky.forward(factor, units.width, loadings);
      loadings[units.width] = moments.slope() * shift.sharedSd;
      slice.loadings()[d] = loadings;
    }
    return slice;
  }

  /** Returns g. A change in β moves the predicted units' logits, and the effects the other way. */
  private double[] slopes(int d, Modes modes, Remainder.Moments moments, double[] byGroup) {
    int first = modes.units.firstGroups[d];
    int groups = modes.units.groups(d);
    for (int c = 0; c < groups; c++) {
      byGroup[first + c] = modes.clusterSd * moments.groupSlopes()[c];
    }
    double ofDomain = modes.solve(d, modes.domainSd * moments.slope(), byGroup);
    double[] slopes = ArrayMaths.scaled(moments.slope(), predictor.remainders[d].centre);
    for (int g = first; g < first + groups; g++) {
      double covariance = modes.domainSd * ofDomain + modes.clusterSd * byGroup[g];
      ArrayMaths.add(slopes, -covariance, modes.weightedCovariates(g));
    }
    return slopes;
  }

  private double mean(int d) {
    double mean = 0;
    for (int k = 0; k < slices.length; k++) {
      mean += grid.chances()[k] * slices[k].means()[d];
    }
    return mean;
  }

  /** Returns the mean of (T − a value)². */
  double meanSquare(int d, double value) {
    double sum = 0;
    for (int k = 0; k < slices.length; k++) {
      double gap = slices[k].means()[d] - value;
      double[] loadings = slices[k].loadings()[d];
      sum +=
          grid.chances()[k]
              * (gap * gap + slices[k].ownVariances()[d] + ArrayMaths.dot(loadings, loadings));
    }
    return sum;
  }

  /**
   * Returns the ends of T's 95% interval. Of M units, a whole number K have y = 1. With a uniform
   * U, (K + U) / (M + 1) is continuous in (0, 1), and is taken as a beta with its mean and
   * variance. So the interval is skewed for a rare rate, and reaches K = 0 where that is likely.
   */
  double[] interval(int d) {
    Remainder remainder = predictor.remainders[d];
    if (remainder.count == 0) {
      return new double[2];
    }
    double mean = mean(d);
    double size = remainder.people / remainder.count;
    double places = remainder.count + 1;
    double share = (mean / size + 0.5) / places;
    double variance = (meanSquare(d, mean) / (size * size) + 1.0 / 12) / (places * places);
    double trials = Math.max(TAIL, share * (1 - share) / variance - 1);
    double below = lowerPoint(share * trials, (1 - share) * trials);
    double above = lowerPoint((1 - share) * trials, share * trials);
    return new double[] {
      size * Math.min(remainder.count, Math.floor(places * below)),
      size * Math.max(0, remainder.count - Math.floor(places * above))
    };
  }

  private static double lowerPoint(double a, double b) {
    return b < 1
        ? BetaDistribution.of(a, b).inverseCumulativeProbability(TAIL)
        : DirectIntervals.lowerLimit(a / (a + b - 1), a + b - 1);
  }

  /** Draws every domain's T together: first σu, then what the domains share, then their own. */
  double[] draw(UniformRandomProvider random) {
    double left = random.nextDouble();
    int k = 0;
    while (k < slices.length - 1 && left >= grid.chances()[k]) {
      left -= grid.chances()[k++];
    }
    Slice slice = slices[k];
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] shared = normal.samples(predictor.fit.units.width + 1L).toArray();
    return ArrayMaths.tabulate(
        slice.means().length,
        d ->
            slice.means()[d]
                + ArrayMaths.dot(slice.loadings()[d], shared)
                + Math.sqrt(slice.ownVariances()[d]) * normal.sample());
  }
}
