package org.saelab.studies.audit;

import org.saelab.results.measure.Figure;

/**
 * The ratio r = Σ a / Σ b over n replicates, with its Monte Carlo error by linearisation:
 *
 * <pre>MCSE² = n / (n − 1) Σ (a − r b)² / (Σ b)²</pre>
 *
 * <p>a and b are one replicate's sums over its domains, so the error allows for their correlation.
 */
final class RatioOfSums {
  private int replicates;
  private double sumA;
  private double sumB;
  private double sumAa;
  private double sumAb;
  private double sumBb;

  /** Adds a replicate. One in which both sums are 0 has nothing to say, and is not counted. */
  void add(double a, double b) {
    replicates += a == 0 && b == 0 ? 0 : 1;
    sumA += a;
    sumB += b;
    sumAa += a * a;
    sumAb += a * b;
    sumBb += b * b;
  }

  double numerator() {
    return sumA;
  }

  double denominator() {
    return sumB;
  }

  /** Returns the ratio, which is absent if Σ b is 0. */
  Figure figure() {
    if (sumB == 0) {
      return Figure.ABSENT;
    }
    double r = sumA / sumB;
    double squares = Math.max(0, sumAa - 2 * r * sumAb + r * r * sumBb);
    double error =
        replicates < 2
            ? Double.NaN
            : Math.sqrt(squares * replicates / (replicates - 1)) / Math.abs(sumB);
    return new Figure(r, error, replicates, 0);
  }

  /** Returns √r, whose error is that of r over 2 √r. */
  Figure root() {
    Figure ratio = figure();
    double root = Math.sqrt(ratio.value());
    return new Figure(root, root == 0 ? 0 : ratio.mcse() / (2 * root), ratio.replicates(), 0);
  }
}
