package org.saelab.estimators.variance;

import java.util.Arrays;
import java.util.Locale;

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
    double[] unknown = new double[sizes.length];
    Arrays.fill(unknown, Double.NaN);
    boolean[] none = new boolean[sizes.length];
    return new SampleFacts(Kind.UNKNOWN, sizes, unknown, unknown, unknown, unknown, none, none);
  }

  /** Returns a variance's degrees of freedom: those given, or else n − 1, or else NaN. */
  public double degreesOf(int row) {
    return Double.isNaN(degrees[row]) ? Math.max(0, sizes[row] - 1) : degrees[row];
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
