package org.saelab.analysis.estimate.joint;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.joint.Benchmark;
import org.saelab.estimators.joint.JointDraws;
import org.saelab.estimators.joint.JointDraws.Summary;
import org.saelab.estimators.joint.Range;
import org.saelab.methods.OtherDraws;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Fit;

/** Moves a fit's estimates, and each of its joint draws, to their {@link Benchmark}s. */
final class Benchmarking {
  /** The columns that tell of the estimates before they were moved. */
  private static final Pattern OUTDATED = Pattern.compile("log_.*|angle.*");

  /** An sd below this share of the unbenchmarked one is rounding. */
  private static final double ROUNDING = 1e-7;

  private final FitInput input;
  private final Benchmark.Kind kind;
  private final List<Benchmark> targets;
  private final BenchmarkChecks checks;

  Benchmarking(FitInput input, Path path, LineSets lines) {
    this.input = input;
    kind = input.request().joint().benchmarkKind();
    targets = new BenchmarkTargets(input, path, lines).read();
    checks = new BenchmarkChecks(input, lines);
  }

  Fit apply(JointFit joint) {
    Fit fit = joint.fit;
    Estimates before = fit.estimates();
    targets.forEach(target -> checks.requireMovable(target, before));
    Map<String, double[]> columns = new LinkedHashMap<>(before.columns());
    columns.keySet().removeIf(OUTDATED.asMatchPredicate());
    columns.put("unbenchmarked", before.values());
    Fit trimmed =
        fit.with(
            new Estimates(before.values(), columns, before.shortfall()), fit.draws().orElse(null));
    Fit.Builder moved = fit.draws().isPresent() ? ofPosterior(trimmed) : ofErrors(trimmed, joint);
    Fit result = moved.sheet("benchmarks", table(before.values())).note(sentence()).build();
    checks.warnOfLostPrecision(before, result.estimates());
    return result;
  }

  private Fit.Builder ofPosterior(Fit fit) {
    Estimates before = fit.estimates();
    IntFunction<double[]> draws = fit.draws().orElseThrow().ofRow();
    IntFunction<double[]> pulls =
        line -> {
          double[] own = draws.apply(line);
          boolean isOwn = kind == Benchmark.Kind.RATIO && !isExact(before, line);
          return isOwn
              ? Arrays.stream(own).map(Math::abs).toArray()
              : repeated(pull(before, line), own.length);
        };
    Fit moved = OtherDraws.of(fit, moveDraws(draws, pulls, /* isCut= */ true), input.chainPlan());
    Estimates after = moved.estimates();
    // Draws of a target that were out of reach leave the means a little off it.
    double[] means = moveEstimates(after.values(), before, /* isCut= */ true);
    double[] sds = after.column(Estimates.SD);
    Arrays.setAll(sds, line -> sds[line] < ROUNDING * sdOf(before, line) ? 0 : sds[line]);
    return moved
        .with(
            withMovedLines(after, new Estimates(means, after.columns(), null)),
            moved.draws().orElse(null))
        .toBuilder();
  }

  /**
   * A method that has an sd but no joint errors is taken to have independent ones, for this alone.
   */
  private Fit.Builder ofErrors(Fit fit, JointFit joint) {
    Estimates before = fit.estimates();
    int rows = before.values().length;
    double[] values = moveEstimates(before.values(), before, /* isCut= */ true);
    JointDraws draws = joint.draws().orElseGet(() -> joint.drawsOf(JointErrors.independent(rows)));
    int count = draws.count();
    IntFunction<double[]> moved =
        moveDraws(draws::ofRow, line -> repeated(pull(before, line), count), /* isCut= */ false);
    double[] centres = moveEstimates(before.values(), before, /* isCut= */ false);
    double[][] errors = new double[count][rows];
    double[] variances = new double[rows];
    for (int line = 0; line < rows; line++) {
      double[] own = moved.apply(line);
      for (int s = 0; s < count; s++) {
        errors[s][line] = centres[line] - own[s];
      }
      double sd = JointDraws.rootMeanSquare(own, centres[line]);
      variances[line] = sd < ROUNDING * sdOf(before, line) ? 0 : sd * sd;
    }
    // No estimate within a range has an sd above half of its length.
    for (Benchmark target : targets) {
      double most = Math.pow((target.range().most() - target.range().least()) / 2, 2);
      Arrays.stream(target.sum().rows())
          .forEach(line -> variances[line] = Math.min(most, variances[line]));
    }
    Fit.Builder result =
        fit.with(withMovedLines(before, Estimates.normal(values, variances)), null).toBuilder();
    if (joint.draws().isPresent()) {
      result.jointErrors(() -> JointErrors.of(errors));
    }
    return result;
  }

  /** Takes the moved lines from other estimates, with their intervals cut to their range. */
  private Estimates withMovedLines(Estimates before, Estimates moved) {
    double[] values = moved.values();
    Summary[] summaries = new Summary[values.length];
    Arrays.setAll(summaries, line -> Summary.ofRow(before, line));
    for (Benchmark target : targets) {
      for (int line : target.sum().rows()) {
        summaries[line] = Summary.ofRow(moved, line).within(target.range());
      }
    }
    return new Estimates(values, before.columns(), before.shortfall())
        .with(Estimates.SD, Arrays.stream(summaries).mapToDouble(Summary::sd).toArray())
        .with(Estimates.LOWER, Arrays.stream(summaries).mapToDouble(Summary::lower).toArray())
        .with(Estimates.UPPER, Arrays.stream(summaries).mapToDouble(Summary::upper).toArray());
  }

  private IntFunction<double[]> moveDraws(
      IntFunction<double[]> draws, IntFunction<double[]> pulls, boolean isCut) {
    Map<Integer, IntFunction<double[]>> moved = new HashMap<>();
    UniformRandomProvider random = input.random("targets");
    for (Benchmark target : targets) {
      double[] drawn = target.drawTargets(draws.apply(target.sum().rows()[0]).length, random);
      IntFunction<double[]> own = (isCut ? target : target.in(Range.ANY)).move(draws, pulls, drawn);
      Arrays.stream(target.sum().rows()).forEach(line -> moved.put(line, own));
    }
    return line -> moved.getOrDefault(line, draws).apply(line);
  }

  private double[] moveEstimates(double[] values, Estimates before, boolean isCut) {
    double[] moved = values.clone();
    for (Benchmark target : targets) {
      IntFunction<double[]> own =
          (isCut ? target : target.in(Range.ANY))
              .move(
                  line -> new double[] {values[line]},
                  line -> new double[] {pull(before, line)},
                  new double[] {target.target()});
      Arrays.stream(target.sum().rows()).forEach(line -> moved[line] = own.apply(line)[0]);
      checks.requireMet(target, moved);
    }
    return moved;
  }

  /** Returns a line's k. An estimate without error stays where it is. */
  private double pull(Estimates before, int line) {
    return isExact(before, line)
        ? 0
        : switch (kind) {
          case RATIO -> Math.abs(before.values()[line]);
          case DIFFERENCE -> 1;
          case MSE -> sdOf(before, line) * sdOf(before, line);
        };
  }

  private static boolean isExact(Estimates estimates, int line) {
    return sdOf(estimates, line) == 0;
  }

  private static double sdOf(Estimates estimates, int line) {
    return Summary.ofRow(estimates, line).sd();
  }

  private static double[] repeated(double value, int count) {
    double[] all = new double[count];
    Arrays.fill(all, value);
    return all;
  }

  /** Sets the targets beside what the estimates came to before. */
  private Sheet table(double[] before) {
    return new Sheet(targets.size())
        .text("target_of", t -> targets.get(t).name())
        .text("aggregate", t -> checks.aggregateName(targets.get(t)))
        .number("domains", t -> targets.get(t).sum().rows().length)
        .number("unbenchmarked", t -> targets.get(t).sum().of(line -> before[line]))
        .number("target", t -> targets.get(t).target())
        .number("se", t -> targets.get(t).se());
  }

  private String sentence() {
    boolean isOne = targets.size() == 1;
    return "The estimates were benchmarked by %s, so that their %s meets %s; benchmarks.csv has the details. The sds and intervals %s"
        .formatted(
            kind.name().toLowerCase(Locale.ROOT),
            checks.aggregateName(targets.get(0)),
            isOne ? "the target" : "each of " + targets.size() + " targets",
            targets.stream().anyMatch(target -> target.se() > 0)
                ? "include the error of the " + (isOne ? "target." : "targets.")
                : "take the " + (isOne ? "target" : "targets") + " as exact, as there is no se.");
  }
}
