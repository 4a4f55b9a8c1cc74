package org.saelab.estimators.joint;

/** The values that an estimate can take. */
public record Range(double least, double most) {
  public static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Range AMOUNTS = new Range(0, Double.POSITIVE_INFINITY);
  public static final Range SHARES = new Range(0, 1);

  public double cut(double value) {
    return Math.max(least, Math.min(most, value));
  }

  public boolean holds(double value) {
    return value >= least && value <= most;
  }
}
