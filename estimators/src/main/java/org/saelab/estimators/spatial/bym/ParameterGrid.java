package org.saelab.estimators.spatial.bym;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.saelab.estimators.area.proportion.LogitNormal;
import org.saelab.estimators.mcmc.Marginal;

/**
 * The posterior of σ and φ as weighted nodes. A {@link Lattice} covers logit φ, and each of its
 * points has a row: a lattice of log σ about its own peak.
 */
final class ParameterGrid {
  /** Beyond these logits the likelihood is that of φ = 0 or 1, so one row serves each tail. */
  private static final double LEAST_LOGIT = -14;

  private static final double MOST_LOGIT = 20;

  private static final double WIDEST_LOGIT = 0.8;
  private static final double WIDEST_LOG = 0.45;

  /** A node of less weight is left out. */
  private static final double LEAST_WEIGHT = 2e-7;

  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  record Node(double logSigma, double logitPhi, double weight) {}

  private final DoubleBinaryOperator logDensity;
  private final Map<Double, Lattice> rows = new HashMap<>();

  /** The peaks in log σ so far, by logit φ. The nearest starts the search for another. */
  private final Map<Double, Peak> peaks = new TreeMap<>();

  private final Lattice logits;
  private final Map<Double, Double> rowWeights = new TreeMap<>();

  /**
   * Integrates a posterior.
   *
   * @param logDensity of log σ and logit φ: the log likelihood, plus the log prior of log σ
   * @param logPrior that of logit φ
   * @param from and to: the range of log σ in which to look for the highest peak
   */
  ParameterGrid(
      DoubleBinaryOperator logDensity, DoubleUnaryOperator logPrior, double from, double to) {
    this.logDensity = logDensity;
    Peak best = new Peak(from, WIDEST_LOG, Double.NEGATIVE_INFINITY);
    for (double logSigma = from; logSigma <= to; logSigma++) {
      double height = logDensity.applyAsDouble(logSigma, 0);
      best = height > best.height() ? new Peak(logSigma, WIDEST_LOG, height) : best;
    }
    peaks.put(0.0, best);
    Peak centre =
        new Peak(0, WIDEST_LOGIT, Double.NaN)
            .climb(logit -> laplace(logit) + logPrior.applyAsDouble(logit), WIDEST_LOGIT);
    logits = new Lattice(logit -> row(logit).logIntegral() + logPrior.applyAsDouble(logit), centre);
    for (Lattice.Point point : logits.points()) {
      rowWeights.merge(bounded(point.value()), point.weight(), Double::sum);
    }
  }

  private static double bounded(double logit) {
    return Math.max(LEAST_LOGIT, Math.min(MOST_LOGIT, logit));
  }

  private Peak peak(double logit) {
    Peak nearest =
        peaks.entrySet().stream()
            .min(Comparator.comparingDouble(known -> Math.abs(known.getKey() - logit)))
            .orElseThrow()
            .getValue();
    Peak peak = nearest.climb(logSigma -> logDensity.applyAsDouble(logSigma, logit), WIDEST_LOG);
    peaks.put(logit, peak);
    return peak;
  }

  /** Returns Laplace's approximation of a row's log integral, less a constant. */
  private double laplace(double logit) {
    Peak peak = peak(bounded(logit));
    return peak.height() + Math.log(peak.width());
  }

  private Lattice row(double logit) {
    return rows.computeIfAbsent(
        bounded(logit),
        at -> new Lattice(logSigma -> logDensity.applyAsDouble(logSigma, at), peak(at)));
  }

  /** Returns the nodes that matter, row after row. Their weights sum to 1. */
  List<Node> nodes() {
    List<Node> kept = new ArrayList<>();
    rowWeights.forEach(
        (logit, weight) -> {
          for (Lattice.Point point : row(logit).points()) {
            if (weight * point.weight() >= LEAST_WEIGHT) {
              kept.add(new Node(point.value(), logit, weight * point.weight()));
            }
          }
        });
    double sum = kept.stream().mapToDouble(Node::weight).sum();
    return kept.stream().map(at -> new Node(at.logSigma, at.logitPhi, at.weight / sum)).toList();
  }

  /**
   * Returns some equally likely nodes, which may repeat. They take even steps through the
   * distribution of φ, and steps of the golden ratio through that of σ given φ.
   */
  List<Node> equallyLikely(int count) {
    List<Node> nodes = new ArrayList<>();
    Lattice.Point[] ofLogits = logits.points();
    for (int i = 0; i < count; i++) {
      double logit = bounded(pointAt(ofLogits, (i + 0.5) / count));
      double share = (0.5 + i * GOLDEN_RATIO) % 1;
      nodes.add(new Node(pointAt(row(logit).points(), share), logit, 1.0 / count));
    }
    return nodes;
  }

  private static double pointAt(Lattice.Point[] points, double share) {
    int at = 0;
    for (double below = points[0].weight(); below < share && at < points.length - 1; ) {
      below += points[++at].weight();
    }
    return points[at].value();
  }

  /** Returns the posterior of σ times a unit. */
  Marginal sigma(double unit) {
    List<Lattice.Point> points = new ArrayList<>();
    List<Lattice.Point> fine = new ArrayList<>();
    rowWeights.forEach(
        (logit, weight) -> {
          addWeighted(points, row(logit).points(), weight);
          addWeighted(fine, row(logit).finePoints(), weight);
        });
    fine.sort(Comparator.comparingDouble(Lattice.Point::value));
    return summary(points, fine, logSigma -> unit * Math.exp(logSigma));
  }

  private static void addWeighted(List<Lattice.Point> into, Lattice.Point[] row, double weight) {
    for (Lattice.Point point : row) {
      into.add(new Lattice.Point(point.value(), weight * point.weight()));
    }
  }

  Marginal phi() {
    return summary(List.of(logits.points()), List.of(logits.finePoints()), LogitNormal::share);
  }

  /** Summarises a rising function: its moments from a rule, and its quantiles from finer points. */
  private static Marginal summary(
      List<Lattice.Point> points, List<Lattice.Point> fine, DoubleUnaryOperator function) {
    double mean = 0;
    double square = 0;
    for (Lattice.Point point : points) {
      double value = function.applyAsDouble(point.value());
      mean += point.weight() * value;
      square += point.weight() * value * value;
    }
    double none = Double.NaN;
    return new Marginal(
        mean,
        Math.sqrt(Math.max(0, square - mean * mean)),
        function.applyAsDouble(quantile(fine, 0.025)),
        function.applyAsDouble(quantile(fine, 0.5)),
        function.applyAsDouble(quantile(fine, 0.975)),
        none,
        none,
        none,
        none);
  }

  /** Takes half of each point's weight to lie below it. */
  private static double quantile(List<Lattice.Point> sorted, double share) {
    double left = share - sorted.get(0).weight() / 2;
    for (int i = 1; i < sorted.size(); i++) {
      Lattice.Point low = sorted.get(i - 1);
      Lattice.Point high = sorted.get(i);
      double between = (low.weight() + high.weight()) / 2;
      if (left < between) {
        return low.value() + left / between * (high.value() - low.value());
      }
      left -= between;
    }
    return sorted.get(sorted.size() - 1).value();
  }
}
