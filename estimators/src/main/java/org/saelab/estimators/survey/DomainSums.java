package org.saelab.estimators.survey;

import java.util.ArrayList;
import java.util.List;

/** One domain's weighted sums: its totals Σ w y or ratios Σ w y / Σ w x, and its sample sizes. */
public final class DomainSums {
  // Each variable has five sums, side by side so that they are fetched together. The last three are
  // moments about
  // the first unit's values, which keeps their digits.
  private static final int TOTAL = 0;
  private static final int ORIGIN = 1;
  private static final int Y = 2;
  private static final int YY = 3;
  private static final int XY = 4;
  private static final int WIDTH = 5;

  private final boolean isRatio;
  private final double[] sums;
  private double denominator;
  private double weights;
  private double squaredWeights;
  private long size;

  private double originX;
  private double sumX;
  private double sumXx;
  private final boolean[] hasOtherValues;

  private DomainSums(Units like) {
    isRatio = like.x() != null;
    sums = new double[WIDTH * like.y().length];
    hasOtherValues = new boolean[like.y().length];
  }

  /** Returns the sums of a whole sample, for at least so many domains. */
  public static List<DomainSums> of(Units units, int domainCount) {
    List<DomainSums> sums = new ArrayList<>();
    while (sums.size() < domainCount) {
      sums.add(new DomainSums(units));
    }
    add(units, sums);
    return sums;
  }

  /** Adds a batch to the sums of each domain, and lengthens their list as new domains appear. */
  public static void add(Units units, List<DomainSums> byDomain) {
    for (int unit = 0; unit < units.count(); unit++) {
      int domain = units.domains()[unit];
      while (byDomain.size() <= domain) {
        byDomain.add(new DomainSums(units));
      }
      if (domain != Units.NONE && units.weights()[unit] != 0) {
        byDomain.get(domain).add(units, unit);
      }
    }
  }

  private void add(Units units, int unit) {
    double w = units.weights()[unit];
    double[] denominators = units.x();
    double x = denominators == null ? 0 : denominators[unit];
    originX = size == 0 ? x : originX;
    double dx = x - originX;
    for (int a = 0; a < units.y().length; a++) {
      int at = WIDTH * a;
      double y = units.y()[a][unit];
      sums[at + ORIGIN] = size == 0 ? y : sums[at + ORIGIN];
      double dy = y - sums[at + ORIGIN];
      hasOtherValues[a] |= y != 0 && y != 1;
      sums[at + TOTAL] += w * y;
      sums[at + Y] += w * dy;
      sums[at + YY] += w * dy * dy;
      sums[at + XY] += w * dx * dy;
    }
    denominator += w * x;
    sumX += w * dx;
    sumXx += w * dx * dx;
    weights += w;
    squaredWeights += w * w;
    size++;
  }

  /** Returns a total or a ratio; NaN if the denominator is zero. */
  public double estimate(int variable) {
    return value(sums[WIDTH * variable + TOTAL], denominator);
  }

  /** Returns the statistic that other sums give, such as a replicate's. */
  double value(double total, double ofDenominator) {
    if (!isRatio) {
      return total;
    }
    return ofDenominator == 0 ? Double.NaN : total / ofDenominator;
  }

  /**
   * Returns a unit's share in the estimate's error, without its weight: y, or (y − R x) / Σ w x.
   */
  public double influence(Units units, int unit, int variable) {
    double y = units.y()[variable][unit];
    double[] x = units.x();
    return x == null ? y : (y - estimate(variable) * x[unit]) / denominator;
  }

  /** Tells whether a variable is 0 or 1 in every unit. */
  public boolean isBinary(int variable) {
    return !hasOtherValues[variable];
  }

  /** Returns the number of units whose weight is not zero. */
  public long size() {
    return size;
  }

  public double weights() {
    return weights;
  }

  /** Returns Kish's (Σ w)² / Σ w². */
  public double kishSize() {
    return squaredWeights > 0 ? weights * weights / squaredWeights : 0;
  }

  /**
   * Returns N² s² / n, the variance under simple random sampling of n units with replacement. N is
   * Σ w, and s² is the weighted variance of {@link #influence}, times n / (n − 1).
   */
  public double simpleVariance(int variable) {
    double ratio = isRatio ? estimate(variable) : 0;
    double sum = sums[WIDTH * variable + Y] - ratio * sumX;
    double squares =
        sums[WIDTH * variable + YY]
            - 2 * ratio * sums[WIDTH * variable + XY]
            + ratio * ratio * sumXx;
    double ofTotal = (weights * squares - sum * sum) / (size - 1);
    return isRatio ? ofTotal / (denominator * denominator) : ofTotal;
  }
}
