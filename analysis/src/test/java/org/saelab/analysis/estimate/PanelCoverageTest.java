package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/**
 * The coverage of changes and of regions under the models of space and time, for 36 areas in the 6
 * rows of a lattice. The property saelab.sets gives the number of samples, and has the figures
 * printed.
 */
class PanelCoverageTest {
  private static final int SETS = Integer.getInteger("saelab.sets", 10);
  private static final int SIDE = 6;
  private static final int AREAS = SIDE * SIDE;

  @TempDir Path folder;

  private final ContinuousSampler normal =
      ZigguratSampler.NormalizedGaussian.of(RandomSource.L64_X128_MIX.create(1L));

  /** The current sample's true values, by level, name and period. */
  private final Map<String, Double> truths = new HashMap<>();

  /** By kind of interval, the share that held the truth in each sample. */
  private final Map<String, SummaryStatistics> shares = new TreeMap<>();

  private int sets;

  /** Returns a stationary AR(1) of variance 1. */
  private double[] series(int periods, double rho) {
    double[] values = normal.samples(periods).toArray();
    for (int t = 1; t < periods; t++) {
      values[t] = rho * values[t - 1] + Math.sqrt(1 - rho * rho) * values[t];
    }
    return values;
  }

  /** Fits a sample of areas with some lasting effects, and returns the folder of the fit. */
  private Path fit(String method, double[] effects, int periods, double timeSd, double rho) {
    truths.clear();
    StringBuilder text = new StringBuilder("domain,period,region,units,estimate,variance,x\n");
    for (int d = 0; d < AREAS; d++) {
      double[] drift = series(periods, 0.5);
      double[] errors = series(periods, rho);
      double[] x = series(periods, 0.8);
      double sd = 0.6 + 0.2 * (d % 5);
      for (int t = 0; t < periods; t++) {
        double truth = x[t] + effects[d] + timeSd * drift[t];
        truths.put("domain " + d + " " + t, truth);
        truths.merge("region " + d / SIDE + " " + t, truth / SIDE, Double::sum);
        truths.merge("all all " + t, truth / AREAS, Double::sum);
        text.append(
            "%s,%s,%s,100,%s,%s,%s\n"
                .formatted(d, t, d / SIDE, truth + sd * errors[t], sd * sd, x[t]));
      }
    }
    Path place = folder.resolve("set" + sets++);
    Path file = Fixtures.write(place.resolve("areas.csv"), text.toString());
    FitRequest request =
        FitRequest.of(method, file, place.resolve("fit"))
            .covariates("x")
            .aggregate(List.of("region"))
            .threads(1)
            .report(false);
    if (method.equals("fh-spatial")) {
      request.neighbours(Fixtures.write(place.resolve("neighbours.csv"), pairs()));
    } else {
      request.set("sampling_rho", String.valueOf(rho));
    }
    return request.run(warning -> assertThat(warning).doesNotContain("settle")).folder();
  }

  private static int[] neighbours(int d) {
    return Arrays.stream(new int[] {d - 1, d + 1, d - SIDE, d + SIDE})
        .filter(e -> e >= 0 && e < AREAS && (e / SIDE == d / SIDE || e % SIDE == d % SIDE))
        .toArray();
  }

  private static String pairs() {
    StringBuilder text = new StringBuilder("domain_a,domain_b\n");
    for (int d = 0; d < AREAS; d++) {
      for (int other : neighbours(d)) {
        text.append(d + "," + other + "\n");
      }
    }
    return text.toString();
  }

  /** Solves u = ρ W u + ε by iteration. */
  private double[] spatialEffects(double rho, double sd) {
    double[] innovations = normal.samples(AREAS).toArray();
    double[] u = new double[AREAS];
    for (int step = 0; step < 60; step++) {
      for (int d = 0; d < AREAS; d++) {
        double[] around = Arrays.stream(neighbours(d)).mapToDouble(e -> u[e]).toArray();
        u[d] = rho * StatUtils.mean(around) + sd * innovations[d];
      }
    }
    return u;
  }

  private double truth(Map<String, String> row, String period) {
    return truths.get(row.get("level") + " " + row.get("domain") + " " + period);
  }

  private void score(Path file, ToDoubleFunction<Map<String, String>> truthOfRow) {
    Map<String, SummaryStatistics> byLevel = new HashMap<>();
    for (Map<String, String> row : Rows.read(file)) {
      double truth = truthOfRow.applyAsDouble(row);
      boolean holds = Rows.number(row, "lower") <= truth && truth <= Rows.number(row, "upper");
      add(byLevel, file.getFileName() + " " + row.get("level"), holds ? 1 : 0);
    }
    byLevel.forEach((kind, own) -> add(shares, kind, own.getMean()));
  }

  private static void add(Map<String, SummaryStatistics> all, String key, double value) {
    all.computeIfAbsent(key, unseen -> new SummaryStatistics()).addValue(value);
  }

  @ParameterizedTest
  @CsvSource({"2, 0.5, 0", "2, 0.5, 0.6", "3, 0.5, 0", "3, 0.5, 0.6", "6, 0.5, 0", "6, 0.5, 0.6"})
  void changesCover(int periods, double timeSd, double rho) {
    for (int set = 0; set < SETS; set++) {
      Path out = fit("rao-yu", spatialEffects(0, 0.7), periods, timeSd, rho);
      score(
          out.resolve("changes.csv"),
          row -> truth(row, row.get("to")) - truth(row, row.get("from")));
    }
    assertCovers(periods + " periods, time sd " + timeSd + ", sampling_rho " + rho);
  }

  @Test
  void regionsCoverUnderSpatialEffects() {
    for (int set = 0; set < SETS; set++) {
      Path out = fit("fh-spatial", spatialEffects(0.6, 0.7), 1, 0, 0);
      score(out.resolve("aggregates.csv"), row -> truth(row, "0"));
    }
    assertCovers("fh-spatial");
  }

  /** A coverage must be within three Monte Carlo standard errors of the range from 0.92 to 0.98. */
  private void assertCovers(String situation) {
    assertThat(shares).hasSizeGreaterThanOrEqualTo(2);
    shares.forEach(
        (kind, own) -> {
          // A few samples may all be covered whole, so the binomial variance is the least.
          int places = kind.endsWith("all") ? 1 : kind.endsWith("region") ? SIDE : AREAS;
          double variance = Math.max(own.getVariance(), 0.95 * 0.05 / places);

          double error = Math.sqrt(variance / SETS);
          if (System.getProperty("saelab.sets") != null) {
            System.out.printf("%s, %s: %.3f ±%.3f%n", situation, kind, own.getMean(), error);
          }
          assertThat(own.getMean()).as(kind).isBetween(0.92 - 3 * error, 0.98 + 3 * error);
        });
  }
}
