package org.saelab.results.measure;

/**
 * One figure of an estimator against that of a baseline on the same samples.
 *
 * @param gain how much better the estimator is: negative if it is worse
 * @param blocks the blocks of the jackknife
 * @param sameRows whether both were scored on exactly the same rows
 */
public record Contrast(Figure difference, Figure ratio, Figure gain, boolean sameRows, int blocks) {
  /** The two-sided 5% point of the normal distribution. */
  private static final double CRITICAL_VALUE = 1.96;

  public String verdict() {
    if (!(Math.abs(gain.value()) > criticalValue() * gain.mcse())) {
      return "too close to call";
    }
    return gain.value() > 0 ? "better" : "worse";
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
    return verdict().startsWith("too") && Double.isFinite(needed) && gain.replicates() > 0
        ? Math.max(needed, gain.replicates() + 1)
        : Double.NaN;
  }
}
