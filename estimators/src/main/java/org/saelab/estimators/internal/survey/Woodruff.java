package org.saelab.estimators.internal.survey;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Quantiles with the 95% intervals of Woodruff (1952, JASA 47, 635-646). Q(q) is the smallest y
 * whose weighted distribution function F reaches q. With F₀ = F(Q(q)), s the standard error of the
 * mean of 1(y ≤ Q(q)), and t Student's 97.5% point, the limits are Q(F₀ ∓ t s), and se = (upper −
 * lower) / (2 t). Centring on F₀, and not on q, follows R's survey package.
 */
public final class Woodruff {
  /** Without this slack, equal weights fall on either side of q by rounding. */
  private static final double SLACK = 1 - 1e-12;

  /**
   * A quantile. A limit whose probability is outside [0, 1] is NaN, and then so is the standard
   * error.
   */
  public record Quantile(double estimate, double se, double lower, double upper) {}

  /**
   * The quantiles by domain and then probability.
   *
   * @param shares the estimates of F₀, from which the intervals come
   */
  public record Quantiles(Quantile[][] values, SurveyEstimates shares) {}

  private final DoubleArrayList values = new DoubleArrayList();
  private final DoubleArrayList weights = new DoubleArrayList();

  private Woodruff() {}

  /** Estimates quantiles of the units' one variable. No weight may be negative. */
  public static Quantiles estimate(
      Units.Source sample, double[] probabilities, SurveyEstimates.Method variances) {
    List<Woodruff> domains = new ArrayList<>();
    sample.forEach(units -> add(units, domains));
    double[][] points = new double[domains.size()][];
    for (int domain = 0; domain < points.length; domain++) {
      domains.get(domain).accumulate();
      points[domain] = Arrays.stream(probabilities).map(domains.get(domain)::quantile).toArray();
    }
    SurveyEstimates shares =
        variances.estimate(
            sample.map(units -> indicators(units, points, probabilities.length)),
            Products.variances(probabilities.length));
    Quantile[][] quantiles = new Quantile[points.length][probabilities.length];
    for (int domain = 0; domain < points.length; domain++) {
      double freedom = shares.degreesOfFreedom()[domain];
      double t =
          freedom > 0 ? TDistribution.of(freedom).inverseCumulativeProbability(0.975) : Double.NaN;
      for (int q = 0; q < probabilities.length; q++) {
        double share = shares.sums().get(domain).estimate(q);
        double margin = t * Math.sqrt(shares.covariances()[domain][q]);
        double lower = domains.get(domain).quantile(share - margin);
        double upper = domains.get(domain).quantile(share + margin);
        quantiles[domain][q] =
            new Quantile(points[domain][q], (upper - lower) / (2 * t), lower, upper);
      }
    }
    return new Quantiles(quantiles, shares);
  }

  private static void add(Units units, List<Woodruff> domains) {
    for (int unit = 0; unit < units.count(); unit++) {
      int domain = units.domains()[unit];
      while (domains.size() <= domain) {
        domains.add(new Woodruff());
      }
      if (domain != Units.NONE && units.weights()[unit] > 0) {
        domains.get(domain).values.add(units.y()[0][unit]);
        domains.get(domain).weights.add(units.weights()[unit]);
      }
    }
  }

  private static Units indicators(Units units, double[][] points, int count) {
    double[][] below = new double[count][units.count()];
    for (int unit = 0; unit < units.count(); unit++) {
      int domain = units.domains()[unit];
      for (int q = 0; domain != Units.NONE && q < count; q++) {
        below[q][unit] = units.y()[0][unit] <= points[domain][q] ? 1 : 0;
      }
    }
    return units.withVariables(below).forMeans();
  }

  /** Sorts the values, and turns the weights into their running sums. */
  private void accumulate() {
    double[] sums = weights.elements();
    DoubleArrays.quickSort(values.elements(), sums, 0, values.size());
    for (int i = 1; i < weights.size(); i++) {
      sums[i] += sums[i - 1];
    }
  }

  private double quantile(double probability) {
    if (values.isEmpty() || !(probability >= 0 && probability <= 1)) {
      return Double.NaN;
    }
    double wanted = probability * weights.getDouble(weights.size() - 1) * SLACK;
    int found = Arrays.binarySearch(weights.elements(), 0, weights.size(), wanted);
    return values.getDouble(found >= 0 ? found : -found - 1);
  }
}
