package org.saelab.estimators.internal.survey;
import java.util.List;

/** One domain's weighted sums: its totals Σ w y or ratios Σ w y / Σ w x, and its sample sizes. */
public final class DomainSums {
  private final boolean isRatio;
  private final double[] totals;
  private double denominator;
  private double weights;
  private double squaredWeights;
  private long size;

  // Moments about the first unit's values, which keeps their digits.
  private final double[] originY;
  private double originX;
  private final double[] sumY;
  private final double[] sumYy;
  private final double[] sumXy;
  private double sumX;
  private double sumXx;

  private DomainSums(Units like) {
    int variables = like.y().length;
    isRatio = like.x() != null;
    totals = new double[variables];
    originY = new double[variables];
    sumY = new double[variables];
    sumYy = new double[variables];
    sumXy = new double[variables];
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
    for (int a = 0; a < totals.length; a++) {
      double y = units.y()[a][unit];
      originY[a] = size == 0 ? y : originY[a];
      double dy = y - originY[a];
      totals[a] += w * y;
      sumY[a] += w * dy;
      sumYy[a] += w * dy * dy;
      sumXy[a] += w * dx * dy;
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
    return value(totals[variable], denominator);
  }

  /** Returns the statistic that other sums give, such as a replicate's. */
  double value(double total, double ofDenominator) {
    if (!isRatio) {
      return total;
    }
    return ofDenominator == 0 ? Double.NaN : total / ofDenominator;
  }

  /** Returns a unit's share in the estimate's error, without its weight: y, or (y − R x) / Σ w x. */
  public double influence(Units units, int unit, int variable) {
    double y = units.y()[variable][unit];
    double[] x = units.x();
    return x == null ? y : (y - estimate(variable) * x[unit]) / denominator;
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
   * Returns N² s² / n, the variance under simple random sampling of n units with replacement. N is Σ w, and s² is
   * the weighted variance of {@link #influence}, times n / (n − 1).
   */
  public double simpleVariance(int variable) {
    double ratio = isRatio ? estimate(variable) : 0;
    double sum = sumY[variable] - ratio * sumX;
    double squares = sumYy[variable] - 2 * ratio * sumXy[variable] + ratio * ratio * sumXx;
    double ofTotal = (weights * squares - sum * sum) / (size - 1);
    return isRatio ? ofTotal / (denominator * denominator) : ofTotal;
  }
}
