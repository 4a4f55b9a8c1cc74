package org.saelab.results.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Made-up replicates of three domains, with each measure written out from its definition. */
record Replicates(List<Replicate> all) {
  static final int DOMAINS = 3;

  /** The domains, and one group of them all. */
  static final Layout LAYOUT =
      new Layout(
          List.of(new Layout.Cell("y", "a"), new Layout.Cell("y", "b"), new Layout.Cell("y", "c")),
          List.of(new Layout.Group("y", "all", new int[] {0, 1, 2})));

  static final List<Term> TERMS =
      Measures.COMMON.stream().flatMap(measure -> measure.terms().stream()).distinct().toList();

  private static final double HALF_WIDTH = 1.5;
  private static final double RAW_SHARE = 0.98;

  /** One replicate, by domain. */
  record Replicate(double[] truth, double[] estimates, double[] baseline) {
    Outcome outcome() {
      Map<String, double[]> columns =
          Map.of(
              Outcome.BASELINE, baseline,
              Outcome.LOWER, Arrays.stream(estimates).map(value -> value - HALF_WIDTH).toArray(),
              Outcome.UPPER, Arrays.stream(estimates).map(value -> value + HALF_WIDTH).toArray(),
              Outcome.RAW, Arrays.stream(truth).map(value -> RAW_SHARE * value).toArray());
      return Outcome.of(estimates, truth, columns, new double[DOMAINS]);
    }
  }

  /** One domain in one replicate. */
  private record Row(double truth, double estimate, double baseline) {
    double error() {
      return estimate - truth;
    }
  }

  /** The truths are near −20, 10 and 40, and the estimates have a bias of 0.3 and an sd of 1. */
  static Replicates draw(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Replicate> all = new ArrayList<>();
    for (int r = 0; r < count; r++) {
      Replicate one = new Replicate(new double[DOMAINS], new double[DOMAINS], new double[DOMAINS]);
      for (int d = 0; d < DOMAINS; d++) {
        one.truth()[d] = 30 * d - 20 + random.nextGaussian();
        one.estimates()[d] = one.truth()[d] + 0.3 + random.nextGaussian();
        one.baseline()[d] = one.truth()[d] + 2 * random.nextGaussian();
      }
      all.add(one);
    }
    return new Replicates(all);
  }

  int size() {
    return all.size();
  }

  /** Returns the same replicates, with the baseline as the estimator. */
  Replicates ofBaseline() {
    return new Replicates(
        all.stream()
            .map(one -> new Replicate(one.truth(), one.baseline(), one.baseline()))
            .toList());
  }

  /** Cuts the replicates into blocks of a size, of which the last may be short. */
  List<Replicates> blocks(int size) {
    List<Replicates> blocks = new ArrayList<>();
    for (int from = 0; from < size(); from += size) {
      blocks.add(new Replicates(all.subList(from, Math.min(from + size, size()))));
    }
    return blocks;
  }

  Replicates without(Replicates block) {
    return new Replicates(all.stream().filter(one -> !block.all.contains(one)).toList());
  }

  Tally tally() {
    Tally tally = new Tally(DOMAINS);
    for (Replicate one : all) {
      tally.add(one.outcome(), null, TERMS);
    }
    return tally;
  }

  /** Returns a jackknife of the common measures that has left out no block yet. */
  Jackknife jackknife() {
    return new Jackknife(LAYOUT, Measures.COMMON, tally());
  }

  /** Returns the error of a statistic by computing it afresh without each block. */
  double bruteForceError(int blockSize, ToDoubleFunction<Replicates> statistic) {
    double whole = statistic.applyAsDouble(this);
    double variance = 0;
    for (Replicates block : blocks(blockSize)) {
      double change = statistic.applyAsDouble(without(block)) - whole;
      variance += (1 - (double) block.size() / size()) * change * change;
    }
    return Math.sqrt(variance);
  }

  double ofDomain(String measure, int domain) {
    return define(measure, rows(domain, domain + 1));
  }

  double ofGroup(String measure) {
    if (!List.of("relative_bias", "arb", "rrmse", "empirical_se", "cv").contains(measure)) {
      return define(measure, rows(0, DOMAINS));
    }
    return IntStream.range(0, DOMAINS).mapToDouble(d -> ofDomain(measure, d)).sum() / DOMAINS;
  }

  /** Returns the rows of some domains, less those with no estimate. */
  private List<Row> rows(int fromDomain, int toDomain) {
    List<Row> rows = new ArrayList<>();
    for (Replicate one : all) {
      for (int d = fromDomain; d < toDomain; d++) {
        if (!Double.isNaN(one.estimates()[d])) {
          rows.add(new Row(one.truth()[d], one.estimates()[d], one.baseline()[d]));
        }
      }
    }
    return rows;
  }

  private static double define(String measure, List<Row> rows) {
    double truth = mean(rows, Row::truth);
    double bias = mean(rows, Row::error);
    double mse = mean(rows, row -> row.error() * row.error());
    double variance =
        mean(rows, row -> Math.pow(row.error() - bias, 2)) * rows.size() / (rows.size() - 1);
    return switch (measure) {
      case "bias" -> bias;
      case "relative_bias" -> bias / truth;
      case "arb" -> Math.abs(bias / truth);
      case "mad" -> mean(rows, row -> Math.abs(row.error()));
      case "mse" -> mse;
      case "rmse" -> Math.sqrt(mse);
      case "rrmse" -> Math.sqrt(mse) / Math.abs(truth);
      case "rmse_ratio" ->
          Math.sqrt(mse / mean(rows, row -> Math.pow(row.baseline() - row.truth(), 2)));
      case "empirical_se" -> Math.sqrt(variance);
      case "cv" -> Math.sqrt(variance) / Math.abs(truth);
      case "coverage" -> mean(rows, row -> Math.abs(row.error()) <= HALF_WIDTH ? 1 : 0);
      case "length" -> 2 * HALF_WIDTH;
      case "ltr" -> mean(rows, row -> row.estimate() < RAW_SHARE * row.truth() ? 1 : 0);
      default -> throw new IllegalArgumentException("no definition of " + measure);
    };
  }

  private static double mean(List<Row> rows, ToDoubleFunction<Row> value) {
    return rows.stream().mapToDouble(value).average().orElseThrow();
  }
}
