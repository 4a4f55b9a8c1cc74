package org.saelab.results.measure;

/**
 * One figure of an estimator against that of a baseline on the same samples.
 *
 * @param gain how much better the estimator is: negative if it is worse
 * @param sameRows whether both were scored on exactly the same rows
 */
public record Contrast(Figure difference, Figure ratio, Figure gain, boolean sameRows) {
  /** A verdict needs a gain of this many standard errors: a 5% two-sided test. */
  private static final double CRITICAL_VALUE = 1.96;

  public String verdict() {
    if (!(Math.abs(gain.value()) > CRITICAL_VALUE * gain.mcse())) {
      return "too close to call";
    }
    return gain.value() > 0 ? "better" : "worse";
  }

  /** The replicates that would give a verdict four times in five if the gain is as seen; NaN if there is one, or no gain. */
  public double replicatesToSettle() {
    double needed = Math.ceil(gain.replicates() * Math.pow((CRITICAL_VALUE + 0.84) * gain.mcse() / gain.value(), 2));
    return verdict().startsWith("too") && Double.isFinite(needed) ? needed : Double.NaN;
  }
}
