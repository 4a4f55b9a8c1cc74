package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saelab.testing.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.text.Numbers;
import org.saelab.studies.fit.FitRequest;
import org.saelab.tables.TableSteps;
import org.saelab.testing.Fixtures;
import org.saelab.testing.RecordingListener;
import org.saelab.testing.Refusals;
import org.saelab.testing.Rows;

/** A covariate must mean the same in the sample and its population, and may differ by sampling. */
class CovariateCodingTest {
  private static final int DOMAINS = 8;
  private static final int UNITS = 200;
  private static final Path LABELLED = Fixtures.inCheckout("reference/cases/labels-other-codes");

  @TempDir Path folder;
  private final RecordingListener listener = new RecordingListener();
  private int fits;

  private static double[] population(String kind, SplittableRandom random) {
    double[] x = new double[DOMAINS * UNITS];
    for (int i = 0; i < x.length; i++) {
      x[i] =
          switch (kind) {
            case "dummy" -> random.nextInt(2);
            case "rare" -> random.nextDouble() < 0.08 ? 1 : 0;
            case "grade" -> 1 + random.nextInt(4);
            case "count" -> Math.floor(random.nextExponential() * 1.5);
            case "share" -> random.nextDouble();
            case "age" -> 18 + random.nextInt(60);
            case "income" -> 2000 * Math.exp(0.7 * random.nextGaussian());
            case "turnover" -> Math.exp(2 * random.nextGaussian());
            case "land" -> random.nextDouble() < 0.7 ? 0 : random.nextExponential();
            case "village" -> i % 20 == 0 ? random.nextInt(5) : x[i - 1];
            default -> throw new IllegalArgumentException(kind);
          };
    }
    return x;
  }

  /** Draws about 12 units in each domain: at random, by size, or as whole stretches of rows. */
  private static String sample(double[] x, String design, SplittableRandom random) {
    double mean = Arrays.stream(x).average().orElseThrow();
    StringBuilder text = new StringBuilder("domain,id,x,y\n");
    for (int i = 0; i < x.length; i++) {
      double chance =
          switch (design) {
            case "size" -> 0.06 * (0.05 + x[i] / mean);
            case "clusters" -> i % UNITS < 12 ? 1 : 0;
            default -> 0.06;
          };
      if (random.nextDouble() < chance) {
        text.append(
            "d%s,%s,%s,%s\n".formatted(i / UNITS, i, Numbers.full(x[i]), 10 + random.nextDouble()));
      }
    }
    return text.toString();
  }

  private static String census(double[] x) {
    StringBuilder text = new StringBuilder("domain,id,x\n");
    for (int i = 0; i < x.length; i++) {
      text.append("d" + i / UNITS + "," + i + "," + Numbers.full(x[i]) + "\n");
    }
    return text.toString();
  }

  private static String means(double[] x) {
    StringBuilder text = new StringBuilder("domain,units,x\n");
    for (int d = 0; d < DOMAINS; d++) {
      double mean = Arrays.stream(x, d * UNITS, (d + 1) * UNITS).average().orElseThrow();
      text.append("d%s,%s,%s\n".formatted(d, UNITS, mean));
    }
    return text.toString();
  }

  private FitRequest request(String method, String sample, String population) {
    fits++;
    return FitRequest.of(
            method, Fixtures.write(folder.resolve("s.csv"), sample), folder.resolve("out" + fits))
        .population(Fixtures.write(folder.resolve("p.csv"), population))
        .covariates("x");
  }

  private double[] fit(FitRequest request) {
    Path out = request.report(false).run(listener::warn).folder();
    return Rows.numbers(Rows.read(out.resolve("estimates.csv")), "estimate");
  }

  private FitRequest recoded(
      String method, String kind, DoubleUnaryOperator change, boolean ofMeans) {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = population(kind, random);
    double[] other = Arrays.stream(x).map(change).toArray();
    return request(method, sample(x, "random", random), ofMeans ? means(other) : census(other));
  }

  @ParameterizedTest
  @CsvSource({
    "dummy, 1, 1", "dummy, 1, -1", "dummy, 100, 0", "share, 100, 0", "share, 0.01, 0",
    "income, 1000, 0", "income, 0.001, 0", "income, 12, 0", "income, 0.08, 0", "income, 200, 0",
    "land, 100, 0", "land, 0.01, 0", "age, -1, 2020", "age, 1, -47", "grade, 10, 0"
  })
  void otherCodesOrUnitsAreRefusedInACensusAndInMeans(String kind, double factor, double shift) {
    for (boolean ofMeans : List.of(false, true)) {
      assertRefused(
          () -> fit(recoded("bhf", kind, x -> factor * x + shift, ofMeans)), "the covariate 'x'");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bhf", "greg", "pseudo-eblup", "ebp", "census-ebp", "ell"})
  void shiftedGradesAreRefusedByEveryMethod(String method) {
    FitRequest request =
        recoded(method, "grade", x -> x - 1, false)
            .indicators(List.of("mean"))
            .steps(TableSteps.NONE.derive("weight=16"));
    assertRefused(() -> fit(request), "'x' is 1 or 2 or 3 or 4", "0 or 1 or 2 or 3");
  }

  @Test
  void categoriesThatOneFileLacksAreRefused() {
    assertRefused(() -> fit(recoded("bhf", "grade", x -> Math.min(x, 3), false)), "'x' is 1");
    FitRequest capped = recoded("bhf", "grade", x -> x, false);
    Fixtures.write(
        folder.resolve("s.csv"),
        sample(
            Arrays.stream(population("grade", new SplittableRandom(2)))
                .map(x -> Math.min(x, 3))
                .toArray(),
            "random",
            new SplittableRandom(3)));
    assertRefused(() -> fit(capped), "'x' is 1 or 2 or 3 in");
    assertRefused(
        () -> fit(recoded("bhf", "age", x -> x == 30 ? 999 : x, false)), "'x' reaches 999");
    assertRefused(
        () -> fit(recoded("bhf", "dummy", x -> x + 1, false).covariates("x=1")), "'x' is 0 or 1");
  }

  @Test
  void meansOfALevelThatTheSampleLacksAreRefused() {
    String sample = "domain,g,y\na,0,1\na,1,2\na,1,4\nb,0,3\nb,1,6\n";
    String means = "domain,units,g=1,g=2\na,9,0.5,0.5\nb,9,0.4,0.6\n";
    assertRefused(() -> fit(request("bhf", sample, means).covariates("factor(g)")), "'g=2'");
    assertRefused(
        () ->
            fit(
                request("bhf", sample, "domain,units,g=1\na,9,0.9\nb,9,2\n")
                    .covariates("factor(g)")),
        "the covariate 'g=1'");
  }

  @Test
  void swappedCodesOfLinkedUnitsAreRefused() {
    assertRefused(
        () -> fit(recoded("ebp", "dummy", x -> 1 - x, false).indicators(List.of("mean"))),
        "the covariate 'x' is quite another");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dummy",
        "rare",
        "grade",
        "count",
        "share",
        "age",
        "income",
        "turnover",
        "land",
        "village"
      })
  void honestSamplesAreFitted(String kind) {
    for (int seed = 0; seed < 2; seed++) {
      for (String design : List.of("random", "size", "clusters")) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] x = population(kind, random);
        String sample = sample(x, design, random);
        for (String population : List.of(census(x), means(x))) {
          assertThat(fit(request("bhf", sample, population))).hasSize(DOMAINS);
        }
      }
    }
  }

  @Test
  void expressionMayUseTheLabelsOfAColumnButNotCodesThatDiffer() {
    Function<TableSteps, FitRequest> request =
        steps ->
            FitRequest.of("bhf", LABELLED.resolve("survey.dta"), folder.resolve("o"))
                .population(LABELLED.resolve("census.dta"))
                .covariates("x,z")
                .steps(steps);
    for (TableSteps steps :
        List.of(
            TableSteps.NONE.derive("z=urban==1"),
            TableSteps.NONE.derive("z=urban+0"),
            TableSteps.NONE.derive("z=x*x").where("in(urban,0,1)"))) {
      Refusals.assertRefused(() -> fit(request.apply(steps)), "'urban'", "urban=='rural'");
    }
    assertThat(fit(request.apply(TableSteps.NONE.derive("z=urban=='rural'")))[0])
        .isCloseTo(4223.67, within(0.01));
  }

  @Test
  void labelsAreMatchedWhateverTheirCodes() {
    List<double[]> estimates = new ArrayList<>();
    for (String covariates : List.of("x,urban", "x,factor(urban)")) {
      estimates.add(
          fit(
              FitRequest.of(
                      "bhf", LABELLED.resolve("survey.dta"), folder.resolve("o" + estimates.size()))
                  .population(LABELLED.resolve("census.dta"))
                  .covariates(covariates)));
    }
    assertThat(estimates.get(0)).containsExactly(estimates.get(1), within(1e-4));
    assertThat(estimates.get(0)[0]).isCloseTo(4223.67, within(0.01));
    assertThat(listener.warnings()).contains("'urban'", "matched by their labels");
  }
}
