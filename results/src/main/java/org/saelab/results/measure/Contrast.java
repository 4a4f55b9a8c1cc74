package org.saelab.results.measure;

/**
 * One figure of an estimator against that of a baseline, on the rows that both have.
 *
 * @param gain how much better the estimator is: negative if it is worse
 * @param margin the two are equivalent if their ratio is shown to be within this of 1
 * @param blocks the blocks of the jackknife
 */
public record Contrast(
    Figure difference, Figure ratio, Figure gain, Overlap overlap, double margin, int blocks) {
  /** The verdict where the estimator is shown to be the better. */
  public static final String BETTER = "better";

  /** The verdict where the baseline is shown to be the better. */
  public static final String WORSE = "worse";

  /** The verdict where the two are shown to be within the margin of each other. */
  public static final String EQUIVALENT = "equivalent";

  /** The verdict where Monte Carlo error leaves the matter open. */
  public static final String TOO_CLOSE = "too close to call";

  /** The verdict where the two share no row, or it is not known which they share. */
  public static final String NOT_COMPARABLE = "not comparable";

  /** The usual margin. */
  public static final double MARGIN = 0.01;

  /** The two-sided 5% point of the normal distribution. */
  private static final double CRITICAL_VALUE = 1.96;

  /** Returns the contrast of two estimators that have no known row in common. */
  public static Contrast notComparable(Overlap overlap) {
    return new Contrast(Figure.ABSENT, Figure.ABSENT, Figure.ABSENT, overlap, MARGIN, 0);
  }

  public boolean sameRows() {
    return overlap.leftOut() == 0;
  }

  public String verdict() {
    if (!(overlap.shared() > 0)) {
      return NOT_COMPARABLE;
    }
    if (Math.abs(ratio.value() - 1) + criticalValue() * ratio.mcse() <= margin) {
      return EQUIVALENT;
    }
    if (!(Math.abs(gain.value()) > criticalValue() * gain.mcse())) {
      return TOO_CLOSE;
    }
    return gain.value() > 0 ? BETTER : WORSE;
  }

  /**
   * That of t with the jackknife's degrees of freedom, to 1%: a verdict is a two-sided test at 5%.
   */
  private double criticalValue() {
    double inverse = 1.0 / Math.max(1, blocks - 1);
    return blocks <= 2
        ? 12.71
        : CRITICAL_VALUE + inverse * (2.37 + inverse * (2.82 + inverse * 3.6));
  }

  /**
   * The replicates that would give a verdict four times in five if the gain is as seen; NaN if
   * there is one, or no gain.
   */
  public double replicatesToSettle() {
    double needed =
        Math.ceil(
            gain.replicates() * Math.pow((CRITICAL_VALUE + 0.84) * gain.mcse() / gain.value(), 2));
    return verdict().equals(TOO_CLOSE) && Double.isFinite(needed) && gain.replicates() > 0
        ? Math.max(needed, gain.replicates() + 1)
        : Double.NaN;
  }
}
