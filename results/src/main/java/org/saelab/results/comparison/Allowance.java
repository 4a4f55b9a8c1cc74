package org.saelab.results.comparison;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.statistics.distribution.TDistribution;
import org.saelab.results.measure.Figure;

/**
 * How far our figure may lie from a published one by chance. For n replicates of ours and m of the
 * paper's, whose figures vary by s and S from one replicate to the next, it is
 *
 * <pre>t √(s² / n + S² / m) + the paper's rounding</pre>
 *
 * <p>t is Student's quantile on min(n, m) − 1 degrees of freedom, at the level of three normal
 * standard errors. S comes from a long run where there is one, and is otherwise our own s. A short
 * run tends to miss a heavy tail, so s is at least S.
 *
 * <p>A share p has the variance D p (1 − p), where D, at most 1, reflects the number and
 * correlation of its domains. As in a score test, p is the two runs' pooled share, so that a run in
 * which every interval happens to cover does not pass for exact.
 */
final class Allowance {
  /** The normal distribution's tail beyond 3. */
  private static final double TAIL = 0.00135;

  private static final Pattern SHARES = Pattern.compile("coverage|ltr|flagged@.*|share_.*");

  private Allowance() {}

  static double of(PublishedCell cell, Figure ours) {
    double n = ours.replicates();
    double m = cell.replicates();
    double variance;
    if (SHARES.matcher(cell.key().measure()).matches()) {
      double pooled = (n * ours.value() + m * cell.value()) / (n + m);
      variance =
          Math.max(0, pooled * (1 - pooled)) * dispersion(ours, cell.longRun()) * (1 / n + 1 / m);
    } else {
      double own = squaredSpread(ours);
      double papers = cell.longRun().replicates() > 0 ? squaredSpread(cell.longRun()) : own;
      variance = Math.max(own, papers) / n + papers / m;
    }
    double t = TDistribution.of(Math.max(1, Math.min(n, m) - 1)).inverseSurvivalProbability(TAIL);
    return t * Math.sqrt(variance) + cell.rounding() * (1 + 1e-9);
  }

  /** Returns the larger D of two figures. If neither has varied, the domains count as one. */
  private static double dispersion(Figure ours, Figure longRun) {
    double largest = 0;
    for (Figure figure : List.of(ours, longRun)) {
      double binomial = figure.value() * (1 - figure.value());
      if (binomial > 0) {
        largest = Math.max(largest, squaredSpread(figure) / binomial);
      }
    }
    return largest > 0 ? Math.min(1, largest) : 1;
  }

  private static double squaredSpread(Figure figure) {
    return figure.mcse() * figure.mcse() * figure.replicates();
  }
}
