package org.saelab.studies.audit;

import org.apache.commons.statistics.distribution.TDistribution;
import org.saelab.core.text.Numbers;
import org.saelab.results.measure.Figure;

/** A way in which a method can break: one of its figures is past a limit. */
enum Fault {
  LOW_COVERAGE("Its 95% intervals cover less than 0.92"),
  BIAS("Its bias is more than 5% of the truth, or than a third of its RMSE,"),
  HIGH_RMSE("Its RMSE is more than 1.1 times a rival's"),
  LOW_MSE("It understates its MSE by more than 20%"),
  HIGH_COVERAGE("Its intervals are wider than they need be, and cover more than 0.98"),
  HIGH_MSE("It overstates its MSE by more than 50%");

  /** What a line's figure says of a fault. */
  enum Verdict {
    /** The figure is within the limit, or absent. */
    NOT_SEEN,
    /** It is past the limit, by less than its Monte Carlo error can tell. */
    UNSETTLED,
    /** It is past the limit by a two-sided t test at 5%. */
    SHOWN
  }

  private static final double LEAST_COVERAGE = 0.92;
  private static final double MOST_COVERAGE = 0.98;
  private static final double MOST_BIAS = 0.05;
  private static final double MOST_BIAS_OVER_RMSE = 1.0 / 3;
  private static final double MOST_RMSE_RATIO = 1.1;
  private static final double LEAST_MSE_BIAS = -0.2;
  private static final double MOST_MSE_BIAS = 0.5;

  private final String claim;

  Fault(String claim) {
    this.claim = claim;
  }

  /** Returns the start of a sentence, which "in" and the situations follow. */
  String claim() {
    return claim;
  }

  Verdict verdict(CardLine line) {
    Figure figure = figure(line);
    double excess = excess(figure.value(), line.own());
    if (!(excess > 0)) {
      return Verdict.NOT_SEEN;
    }
    if (figure.replicates() < 2) {
      return Verdict.UNSETTLED;
    }
    double critical = TDistribution.of(figure.replicates() - 1).inverseCumulativeProbability(0.975);
    return excess > critical * Math.max(figure.mcse(), leastError(line.own()))
        ? Verdict.SHOWN
        : Verdict.UNSETTLED;
  }

  /** Returns the figure in words, with the rival where there is one. */
  String evidence(CardLine line) {
    double value = figure(line).value();
    return switch (this) {
      case LOW_COVERAGE, HIGH_COVERAGE -> Numbers.fixed(value, 3);
      case HIGH_RMSE -> Numbers.fixed(value, 2) + " of " + line.bestRival().orElseThrow();
      case BIAS -> (value > 0 ? "+" : "") + Numbers.fixed(100 * value, 1) + "%";
      case LOW_MSE, HIGH_MSE -> (value > 0 ? "+" : "") + Numbers.fixed(100 * value, 0) + "%";
    };
  }

  /** Returns the figure that it is judged by. */
  CardFigure cardFigure() {
    return switch (this) {
      case LOW_COVERAGE, HIGH_COVERAGE -> CardFigure.COVERAGE;
      case BIAS -> CardFigure.RELATIVE_BIAS;
      case HIGH_RMSE -> CardFigure.RMSE_RATIO;
      case LOW_MSE, HIGH_MSE -> CardFigure.MSE_BIAS;
    };
  }

  private Figure figure(CardLine line) {
    return cardFigure().of(line);
  }

  private double excess(double value, Scores own) {
    return switch (this) {
      case LOW_COVERAGE -> LEAST_COVERAGE - value;
      case HIGH_COVERAGE -> value - MOST_COVERAGE;
      case BIAS ->
          Math.abs(value)
              - Math.min(MOST_BIAS, MOST_BIAS_OVER_RMSE * own.rmse().value() / own.meanTruth());
      case HIGH_RMSE -> value - MOST_RMSE_RATIO;
      case LOW_MSE -> LEAST_MSE_BIAS - value;
      case HIGH_MSE -> value - MOST_MSE_BIAS;
    };
  }

  /** A few replicates may agree by chance, so a coverage has at least the binomial's error. */
  private double leastError(Scores own) {
    double limit = this == LOW_COVERAGE ? LEAST_COVERAGE : MOST_COVERAGE;
    return cardFigure() == CardFigure.COVERAGE ? Math.sqrt(limit * (1 - limit) / own.domains()) : 0;
  }
}
