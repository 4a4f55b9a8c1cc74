package org.saelab.estimators.survey.variance;

import java.util.Locale;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * What is known of the samples behind some direct estimates, beyond their variances. Each column
 * has a value for each domain, and a number that is not known is NaN.
 *
 * @param sizes n, the sampled units
 * @param kishSizes (Σ w)² / Σ w², which allows for unequal weights alone
 * @param degrees the degrees of freedom of each variance
 * @param inflations what makes a variance unbiased. It is above 1 for a mean whose few PSUs are
 *     only a part of their stratum, as they are centred on their own mean.
 * @param units N, the units in the population
 * @param isExact whether the estimate has no sampling error
 * @param isSmoothed whether the variance is smoothed already
 */
public record SampleFacts(
    Kind statistic,
    double[] sizes,
    double[] kishSizes,
    double[] degrees,
    double[] inflations,
    double[] units,
    boolean[] isExact,
    boolean[] isSmoothed) {

  private static final double AMPLE_DEGREES = 150;

  /** What the direct estimates are estimates of. */
  public enum Kind {
    /** Nothing says. */
    UNKNOWN,
    MEAN,
    TOTAL,
    /** The mean of a variable that is 0 or 1. */
    PROPORTION,
    RATIO,
    QUANTILE,
    /** Any other indicator, such as the Gini coefficient. */
    OTHER;

    /** Returns the word of the role statistic. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns the facts of some domains of which only n is known, or with NaN not even that. */
  public static SampleFacts ofSizes(double[] sizes) {
    double[] unknown = ArrayMaths.filled(sizes.length, Double.NaN);
    boolean[] none = new boolean[sizes.length];
    return new SampleFacts(Kind.UNKNOWN, sizes, unknown, unknown, unknown, unknown, none, none);
  }

  /**
   * Returns the least weight of a domain's own variance, df² / (df² + 150²). It is near 0 up to a
   * few dozen degrees of freedom, where skewed data make a variance mislead, and near 1 from a few
   * hundred, where no fitted function is as good.
   */
  public static double trust(double degrees) {
    return degrees * degrees / (degrees * degrees + AMPLE_DEGREES * AMPLE_DEGREES);
  }

  /** Returns these facts for estimates of another kind. */
  public SampleFacts as(Kind kind) {
    return new SampleFacts(kind, sizes, kishSizes, degrees, inflations, units, isExact, isSmoothed);
  }

  /** Tells whether any domain's sample size is known. */
  public boolean hasSizes() {
    return IntStream.range(0, sizes.length).anyMatch(row -> sizeOf(row) > 0);
  }

  /** Returns these facts with two units in each domain, where only the covariates can smooth. */
  public SampleFacts withEqualSizes() {
    double[] twos = ArrayMaths.filled(sizes.length, 2);
    return new SampleFacts(statistic, twos, twos, degrees, inflations, units, isExact, isSmoothed);
  }

  /** Returns the facts of some rows. */
  public SampleFacts select(int[] rows) {
    return new SampleFacts(
        statistic,
        Indices.pick(sizes, rows),
        Indices.pick(kishSizes, rows),
        Indices.pick(degrees, rows),
        Indices.pick(inflations, rows),
        Indices.pick(units, rows),
        Indices.pick(isExact, rows),
        Indices.pick(isSmoothed, rows));
  }

  /** Returns a variance's degrees of freedom: those given, or else n − 1, or else NaN. */
  public double degreesOf(int row) {
    return Double.isNaN(degrees[row]) ? Math.max(0, sizes[row] - 1) : degrees[row];
  }

  /** Returns those degrees, but at most Kish's size, as unequal weights make a variance noisier. */
  public double effectiveDegreesOf(int row) {
    return kishSizes[row] > 0 ? Math.min(degreesOf(row), kishSizes[row]) : degreesOf(row);
  }

  /** Returns Kish's size, or else n, or else one more than the degrees of freedom, or else NaN. */
  public double sizeOf(int row) {
    if (kishSizes[row] > 0) {
      return kishSizes[row];
    }
    return sizes[row] > 0 ? sizes[row] : degrees[row] + 1;
  }

  /** Returns the inflation, which is 1 where none is known. */
  public double inflationOf(int row) {
    return inflations[row] > 0 ? inflations[row] : 1;
  }
}
