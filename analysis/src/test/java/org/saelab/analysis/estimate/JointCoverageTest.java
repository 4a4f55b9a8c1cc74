package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.joint.Ranks;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/**
 * The coverage of what is made from joint errors, on samples of units in 30 areas of 6 regions. The
 * area-level methods get each area's own mean and variance. The property saelab.sets gives the
 * number of samples, and has the figures printed.
 */
class JointCoverageTest {
  private static final int SETS = Integer.getInteger("saelab.sets", 20);
  private static final int AREAS = 30;
  private static final int REGIONS = 6;
  private static final int UNITS = 120;
  private static final double LINE = 14;

  @TempDir Path folder;

  private final ContinuousSampler normal =
      ZigguratSampler.NormalizedGaussian.of(RandomSource.L64_X128_MIX.create(1L));

  /** By kind of interval, the share that held the truth in each sample. */
  private final Map<String, List<Double>> shares = new LinkedHashMap<>();

  /** One population's truths, with the files of its sample. */
  private record Survey(double[] truths, Path areas, Path sample, Path census, Path targets) {
    double ofRegion(String name) {
      int size = AREAS / REGIONS;
      return name.equals("all")
          ? StatUtils.mean(truths)
          : StatUtils.mean(truths, size * Integer.parseInt(name), size);
    }
  }

  /** What is estimated is the mean income, or else the headcount. */
  private Survey survey(Path place, boolean isHeadcount) {
    StringBuilder areas = new StringBuilder("domain,region,units,estimate,variance,n,x\n");
    StringBuilder sample = new StringBuilder("id,domain,x,y\n");
    StringBuilder census = new StringBuilder("id,domain,region,x\n");
    double[] truths = new double[AREAS];
    double[] targets = new double[REGIONS];
    double[] variances = new double[REGIONS];
    for (int d = 0; d < AREAS; d++) {
      int region = d * REGIONS / AREAS;
      int n = 6 + 4 * (d % 7);
      double centre = normal.sample();
      double effect = 0.15 * normal.sample();
      double[] x = normal.samples(UNITS).map(z -> centre + z).toArray();
      double[] values = new double[UNITS];
      for (int j = 0; j < UNITS; j++) {
        double y = Math.exp(3 + 0.15 * x[j] + effect + 0.4 * normal.sample());
        values[j] = isHeadcount ? (y < LINE ? 1 : 0) : y;
        census.append(d * UNITS + j + "," + d + "," + region + "," + x[j] + "\n");
        sample.append(j < n ? d * UNITS + j + "," + d + "," + x[j] + "," + y + "\n" : "");
      }
      truths[d] = StatUtils.mean(values);
      double direct = StatUtils.mean(values, 0, n);
      double variance = StatUtils.variance(values, 0, n) * (1.0 / n - 1.0 / UNITS);
      areas.append(
          "%s,%s,%s,%s,%s,%s,%s\n"
              .formatted(d, region, UNITS, direct, variance, n, StatUtils.mean(x)));
      targets[region] += direct * REGIONS / AREAS;
      variances[region] += variance * Math.pow((double) REGIONS / AREAS, 2);
    }
    StringBuilder own = new StringBuilder("region,target,se\n");
    for (int region = 0; region < REGIONS; region++) {
      own.append(region + "," + targets[region] + "," + Math.sqrt(variances[region]) + "\n");
    }
    return new Survey(
        truths,
        Fixtures.write(place.resolve("areas.csv"), areas.toString()),
        Fixtures.write(place.resolve("sample.csv"), sample.toString()),
        Fixtures.write(place.resolve("census.csv"), census.toString()),
        Fixtures.write(place.resolve("targets.csv"), own.toString()));
  }

  private static FitRequest request(String method, Survey survey, Path out) {
    boolean isOfUnits = method.matches("ebp|bhf");
    FitRequest request =
        FitRequest.of(method, isOfUnits ? survey.sample() : survey.areas(), out)
            .covariates("x")
            .report(false);
    if (method.equals("ebp")) {
      request.indicators(List.of("headcount")).set("line", String.valueOf(LINE));
    }
    return isOfUnits ? request.population(survey.census()) : request;
  }

  private void score(
      String kind,
      List<Map<String, String>> rows,
      String prefix,
      ToDoubleFunction<String> truthOfDomain) {
    double covered = 0;
    for (Map<String, String> row : rows) {
      double truth = truthOfDomain.applyAsDouble(row.get("domain"));
      boolean holds =
          Rows.number(row, prefix + "lower") <= truth
              && truth <= Rows.number(row, prefix + "upper");
      covered += holds ? 1 : 0;
    }
    shares.computeIfAbsent(kind, unseen -> new ArrayList<>()).add(covered / rows.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fh-eblup", "fh", "bhf", "ebp"})
  void intervalsCover(String method) {
    for (int set = 0; set < SETS; set++) {
      Path place = folder.resolve("set" + set);
      Survey survey = survey(place, method.equals("ebp"));
      Path plain = place.resolve("plain");
      request(method, survey, plain).aggregate(List.of("region")).ranks(true).run(any -> {});
      var aggregates = Rows.read(plain.resolve("aggregates.csv"));
      score("regions", Rows.where(aggregates, "level", "region"), "", survey::ofRegion);
      score("nation", Rows.where(aggregates, "level", "all"), "", survey::ofRegion);
      int[] ranks = Ranks.of(survey.truths());
      score(
          "ranks",
          Rows.read(plain.resolve("estimates.csv")),
          "rank_",
          d -> ranks[Integer.parseInt(d)]);
      Path moved = place.resolve("moved");
      request(method, survey, moved).benchmark(survey.targets(), "difference").run(any -> {});
      score(
          "benchmarked",
          Rows.read(moved.resolve("estimates.csv")),
          "",
          d -> survey.truths()[Integer.parseInt(d)]);
    }
    shares.forEach((kind, own) -> assertCovers(method + " " + kind, own));
  }

  /** A coverage must be within three Monte Carlo standard errors of the range from 0.92 to 0.98. */
  private static void assertCovers(String what, List<Double> bySample) {
    double[] values = bySample.stream().mapToDouble(share -> share).toArray();
    double coverage = Arrays.stream(values).average().orElseThrow();
    double variance = what.endsWith("nation") ? 0.95 * 0.05 : StatUtils.variance(values);
    double error = Math.sqrt(variance / SETS);
    if (System.getProperty("saelab.sets") != null) {
      System.out.printf("%s: %.3f ±%.3f%n", what, coverage, error);
    }
    assertThat(coverage)
        .as(what)
        .isBetween(0.92 - 3 * error, (what.endsWith("ranks") ? 1 : 0.98) + 3 * error);
  }
}
