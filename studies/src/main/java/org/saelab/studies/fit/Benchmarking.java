package org.saelab.studies.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.internal.area.Benchmark;
import org.saelab.population.InputException;
import org.saelab.results.table.Numbers;
import org.saelab.results.table.Sheet;
import org.saelab.studies.internal.Answers;
import org.saelab.studies.internal.OtherDraws;
import org.saelab.studies.spi.Fit;

/**
 * Moves a fit's estimates to their targets. A Bayesian fit is benchmarked draw by draw. Any other
 * loses its MSE, which is no longer that of the estimate.
 */
final class Benchmarking {
  /** The columns that tell of the estimates before they were moved. */
  private static final Pattern OUTDATED = Pattern.compile("log_.*|angle.*");

  /** A target that is further than this share from the estimates is doubted. */
  private static final double FAR = 0.25;

  private final FitInput input;
  private final Benchmark.Kind kind;
  private final FileOffer file;
  private final Sheet keys;
  private final List<Benchmark> targets;

  Benchmarking(FitInput input, Path path, FileOffer file) {
    this.input = input;
    this.file = file;
    kind = input.request().benchmarkKind;
    keys = file.lines().keys();
    targets = new BenchmarkTargets(input, path, file).read();
  }

  Fit apply(Fit fit) {
    Estimates before = fit.estimates();
    double[] values = before.values();
    double[] sds = before.columns().get(Estimates.SD);
    double[] mse = new double[values.length];
    Arrays.setAll(mse, line -> sds == null ? Double.NaN : sds[line] * sds[line]);
    IntFunction<double[]> draws =
        fit.draws().map(Fit.Draws::ofRow).orElse(line -> new double[] {values[line]});
    Map<Integer, IntFunction<double[]>> moved = new HashMap<>();
    for (Benchmark target : targets) {
      requireMovable(target, values, mse);
      IntFunction<double[]> own = target.applyTo(draws, kind, mse);
      Arrays.stream(target.rows()).forEach(line -> moved.put(line, own));
    }
    IntFunction<double[]> after = line -> moved.getOrDefault(line, draws).apply(line);
    Map<String, double[]> columns = new LinkedHashMap<>(before.columns());
    columns.keySet().removeIf(OUTDATED.asMatchPredicate());
    columns.put("unbenchmarked", values);
    Fit result;
    if (fit.draws().isPresent()) {
      result =
          OtherDraws.of(
              fit.with(new Estimates(values, columns, before.shortfall()), null),
              after,
              input.chainPlan());
    } else {
      for (String name : Answers.UNCERTAINTY) {
        columns.computeIfPresent(
            name,
            (same, column) ->
                IntStream.range(0, column.length)
                    .mapToDouble(line -> moved.containsKey(line) ? Double.NaN : column[line])
                    .toArray());
      }
      result =
          fit.with(
              new Estimates(
                  IntStream.range(0, values.length)
                      .mapToDouble(line -> after.apply(line)[0])
                      .toArray(),
                  columns,
                  before.shortfall()),
              null);
    }
    warnOfRanges(before, result.estimates());
    return result;
  }

  private void requireMovable(Benchmark target, double[] values, double[] mse) {
    for (int line : target.rows()) {
      if (!Double.isFinite(values[line])
          || (kind == Benchmark.Kind.MSE && !Double.isFinite(mse[line]))) {
        throw new InputException(
            "%s gives the domain '%s' no %s, so it cannot be benchmarked%s."
                .formatted(
                    input.request().method,
                    keys.cell(line, "domain"),
                    Double.isFinite(values[line]) ? "MSE" : "estimate",
                    Double.isFinite(values[line]) ? " by mse" : ""));
      }
    }
    DoubleSummaryStatistics range =
        Arrays.stream(target.rows()).mapToDouble(line -> values[line]).summaryStatistics();
    double sum = target.aggregate(line -> values[line]);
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
    if (kind == Benchmark.Kind.MSE && !(target.aggregate(line -> mse[line]) > 0)) {
      throw new InputException(
          "for " + target.name() + " every MSE is 0, so there is nothing to benchmark by mse.");
    }
    if (Math.abs(target.target() - sum) > FAR * target.aggregate(line -> Math.abs(values[line]))) {
      input.warn(
          "the target for %s is %s, but the estimates' %s is %s. A target is a sum, or a weighted mean if --column units=HEADER names the populations."
              .formatted(
                  target.name(),
                  Numbers.full(target.target()),
                  aggregateName(target),
                  Numbers.full(sum)));
    }
  }

  private String aggregateName(Benchmark target) {
    return file.units(target.rows()[0]).isPresent() ? "weighted mean" : "sum";
  }

  /** Warns where estimates or intervals that were all shares, or all positive, no longer are. */
  private void warnOfRanges(Estimates before, Estimates after) {
    if (countOutside(List.of(before.values()), Double.POSITIVE_INFINITY) > 0) {
      return;
    }
    boolean areShares = countOutside(List.of(before.values()), 1) == 0;
    double highest = areShares ? 1 : Double.POSITIVE_INFINITY;
    List<String> pushed = new ArrayList<>();
    int estimates = countOutside(List.of(after.values()), highest);
    if (estimates > 0) {
      pushed.add(estimates + " of the estimates");
    }
    int intervals = countOutside(limits(after), highest);
    if (intervals > 0 && countOutside(limits(before), highest) == 0) {
      pushed.add(intervals + " of the intervals");
    }
    if (!pushed.isEmpty()) {
      input.warn(
          "benchmarking has pushed "
              + String.join(" and ", pushed)
              + (areShares ? " out of [0, 1]." : " below 0."));
    }
  }

  private static List<double[]> limits(Estimates estimates) {
    return Stream.of(Estimates.LOWER, Estimates.UPPER)
        .filter(estimates.columns()::containsKey)
        .map(estimates::column)
        .toList();
  }

  /** Counts the lines in which some column is below 0 or above a bound. */
  private static int countOutside(List<double[]> columns, double highest) {
    BitSet outside = new BitSet();
    for (double[] column : columns) {
      for (int line = 0; line < column.length; line++) {
        if (column[line] < 0 || column[line] > highest) {
          outside.set(line);
        }
      }
    }
    return outside.cardinality();
  }

  /** Adds a table of the targets beside what the estimates came to before, and a sentence. */
  void describe(Findings findings, double[] before) {
    findings.sheets.put(
        "benchmarks",
        new Sheet(targets.size())
            .text("target_of", t -> targets.get(t).name())
            .text("aggregate", t -> aggregateName(targets.get(t)))
            .number("domains", t -> targets.get(t).rows().length)
            .number("unbenchmarked", t -> targets.get(t).aggregate(line -> before[line]))
            .number("target", t -> targets.get(t).target()));
    findings.notes.add(
        "The estimates were benchmarked by %s, so that their %s meets %s; benchmarks.csv has the details. %s"
            .formatted(
                kind.name().toLowerCase(Locale.ROOT),
                aggregateName(targets.get(0)),
                targets.size() == 1 ? "the target" : "each of " + targets.size() + " targets",
                findings.fit.draws().isPresent()
                    ? "Each draw was benchmarked, and the sds and intervals take the targets as"
                        + " exact."
                    : "They have no sd or interval, as the model's MSE does not apply to them."));
  }
}
