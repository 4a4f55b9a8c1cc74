package org.saelab.analysis.estimate.joint;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.saelab.analysis.estimate.input.Combination;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.joint.Benchmark;
import org.saelab.estimators.joint.JointDraws.Summary;
import org.saelab.population.InputException;

/**
 * Refuses a benchmark that a fit's estimates cannot meet, and warns of one that is far from them.
 */
record BenchmarkChecks(FitInput input, LineSets lines) {
  /** A target that is further than this share from the estimates, and two of its se, is far. */
  private static final double FAR = 0.25;

  private static final double LOSS = 3;

  String aggregateName(Benchmark target) {
    return lines.file.combination(target.sum().rows()[0]) == Combination.MEAN
        ? "weighted mean"
        : "sum";
  }

  void warnOfLostPrecision(Estimates before, Estimates after) {
    long lost =
        FileLines.count(
            before.values().length,
            line -> Summary.ofRow(after, line).sd() > LOSS * Summary.ofRow(before, line).sd());
    if (lost > 0) {
      input.warn(
          "benchmarking has more than tripled the sd of %s of the estimates, as the targets are far less precise than they are.%s"
              .formatted(
                  lost,
                  input.request().joint().benchmarkKind() == Benchmark.Kind.MSE
                      ? " Under mse, the small domains take the error of a large one; ratio shares"
                          + " it."
                      : " Targets for larger regions would cost less."));
    }
  }

  void requireMovable(Benchmark target, Estimates estimates) {
    Benchmark.Kind kind = input.request().joint().benchmarkKind();
    double[] values = estimates.values();
    for (int line : target.sum().rows()) {
      boolean hasEstimate = Double.isFinite(values[line]);
      if (!hasEstimate
          || (kind == Benchmark.Kind.MSE
              && !Double.isFinite(Summary.ofRow(estimates, line).sd()))) {
        throw new InputException(
            "%s gives the domain '%s' no %s, so it cannot be benchmarked%s."
                .formatted(
                    input.method(),
                    lines.keys.cell(line, "domain"),
                    hasEstimate ? "MSE" : "estimate",
                    hasEstimate ? " by mse" : ""));
      }
    }
    DoubleSummaryStatistics range =
        Arrays.stream(target.sum().rows()).mapToDouble(line -> values[line]).summaryStatistics();
    double sum = target.sum().of(line -> values[line]);
    if (kind == Benchmark.Kind.RATIO
        && (range.getMin() * range.getMax() < 0 || !(sum * target.target() > 0))) {
      throw new InputException(
          "ratio benchmarking needs estimates and a target of one sign. For %s the estimates run from %s to %s, and the target is %s. Give --benchmark-method difference."
              .formatted(
                  target.name(),
                  Numbers.full(range.getMin()),
                  Numbers.full(range.getMax()),
                  Numbers.full(target.target())));
    }
    double far = Math.max(2 * target.se(), FAR * target.sum().of(line -> Math.abs(values[line])));
    if (Math.abs(target.target() - sum) > far && target.sum().rows().length == 1) {
      // Warnings are published, and one domain's figures may be suppressed.
      input.warn("the target for " + target.name() + " is far from its one domain's estimate.");
    } else if (Math.abs(target.target() - sum) > far) {
      input.warn(
          "the target for %s is %s, but the estimates' %s is %s. %s"
              .formatted(
                  target.name(),
                  Numbers.full(target.target()),
                  aggregateName(target),
                  Numbers.full(sum),
                  aggregateName(target).equals("sum")
                      ? "A target is a sum, or a weighted mean if --column units=HEADER names the"
                          + " populations."
                      : "Check the target, as so large a gap would mean that the model is biased"
                          + " there."));
    }
  }

  /**
   * The moved estimates miss their target only if their range, or the exact ones, keep them off.
   */
  void requireMet(Benchmark target, double[] moved) {
    double reached = target.sum().of(line -> moved[line]);
    double size = target.sum().of(line -> Math.abs(moved[line])) + Math.abs(target.target());
    if (Math.abs(reached - target.target()) > 1e-6 * size) {
      throw new InputException(
          "the target for %s is %s, and the estimates' %s can come no nearer than %s. A rate must stay within [0, 1], an amount above 0, and an exact estimate as it is."
              .formatted(
                  target.name(),
                  Numbers.full(target.target()),
                  aggregateName(target),
                  Numbers.full(reached)));
    }
  }
}
