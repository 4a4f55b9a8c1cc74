package org.saelab.studies.papers.jolts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.core.request.Listener;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.count.CountData;
import org.saelab.population.employment.EmploymentFrame;
import org.saelab.population.employment.EmploymentGenerator;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.run.RunResult;
import org.saelab.studies.testing.SmallStudies;
import org.saelab.testing.Rows;

class AuthorsReadingTest {
  @TempDir Path folder;

  private RunRequest jolts(String name, int replicates, String... estimators) {
    return SmallStudies.request("jolts", folder.resolve(name), estimators).replicates(replicates);
  }

  @Test
  void theReadingsAreLabelledAndExplainTheSmallestDomains() {
    RunResult result =
        Studies.run(
            jolts("run", 40, "direct", "cs-fv", "cs-fv-authors", "cs-authors"), Listener.SILENT);
    assertThat(result.failures()).isZero();
    assertThat(folder.resolve("run/tables/intervals.md"))
        .content()
        .contains("cs-authors (oracle, reconstruction)", "cs-fv-authors (oracle, reconstruction)");
    assertThat(folder.resolve("run/comparison.csv"))
        .content()
        .containsPattern("cs-fv,type-5,bias,.*,explained,the reconstruction cs-fv-authors");
  }

  /**
   * Holding v fixed puts the nation some 200,000 below the direct estimate, and cv² some 25,000.
   */
  @Test
  void aKnownCvRemovesMostOfTheBiasAndIsNotThePapersMethod() {
    Studies.run(jolts("v", 20, "cs-fv"), Listener.SILENT);
    RunResult known = Studies.run(jolts("cv2", 20, "cs-fv").set("known", "cv2"), Listener.SILENT);
    Function<String, Double> bias =
        name -> Rows.number(Rows.summary(folder.resolve(name)).get("y cs-fv nation bias"), "value");
    assertThat(bias.apply("cv2") - bias.apply("v")).isBetween(100_000.0, 350_000.0);
    assertThat(known.comparisons())
        .filteredOn(one -> one.published().key().estimator().equals("cs-fv"))
        .isNotEmpty()
        .allMatch(one -> one.reason().contains("cs-fv.known=cv2"));
  }

  @Test
  void theCovariateIsKeptOnlyWhenAskedFor() {
    for (String x : List.of("each", "once")) {
      List<double[]> covariates = new ArrayList<>();
      for (int replicate = 1; replicate <= 2; replicate++) {
        Studies.run(jolts(x, 2, "direct").set("x", x).export(replicate), Listener.SILENT);
        covariates.add(
            Rows.numbers(
                Rows.read(folder.resolve(x + "/replicate-" + replicate + "/areas.csv"))
                    .subList(0, 50),
                "x"));
      }
      assertThat(Arrays.equals(covariates.get(0), covariates.get(1))).isEqualTo(x.equals("once"));
      assertThat(Arrays.stream(covariates.get(0)).distinct()).hasSize(50);
    }
  }

  @Test
  void onlyZerosAreReplaced() {
    BiFunction<Double, Double, CountData.Area> area =
        (estimate, variance) ->
            new CountData.Area(0, CountData.Level.DOMAIN, "r", estimate, variance, 2, 5000);
    assertThat(AuthorsReading.withoutZeros(area.apply(40.0, 9.0), 77))
        .isEqualTo(area.apply(40.0, 9.0));
    assertThat(AuthorsReading.withoutZeros(area.apply(40.0, 0.0), 77))
        .isEqualTo(area.apply(40.0, 77.0));
    assertThat(AuthorsReading.withoutZeros(area.apply(0.0, 0.0), 77))
        .isEqualTo(area.apply(5.0, 77.0));
    assertThat(AuthorsReading.withoutZeros(area.apply(Double.NaN, Double.NaN), 77).estimate())
        .isNaN();
  }

  /** The Poisson noise that enters by its expectation is under a hundredth of these variances. */
  @Test
  void trueVariancesAreThoseOfThePopulationsUnits() {
    EmploymentFrame frame =
        new EmploymentFrame(
            new double[] {4000}, new double[] {1}, new double[] {500, 1000}, new double[] {3, 1});
    int[] all = IntStream.range(0, 4000).toArray();
    EmploymentGenerator.Population population =
        new EmploymentGenerator(frame, 0.2, 0.3, 0.7, 0.1, 1, true)
            .generate(all, RandomSource.L64_X128_MIX.create(1L));
    double expected = 0;
    for (int cell = 0; cell < 2; cell++) {
      double[] y = frame.units(cell).mapToDouble(unit -> population.unitOpenings()[unit]).toArray();
      double variance = Scaling.meanSquare(y, Scaling.mean(y)) * y.length / (y.length - 1);
      expected += y.length * y.length * variance / (cell == 0 ? 3 : 1);
    }
    assertThat(AuthorsReading.trueVariances(frame, population, new int[] {5, 5, 17})[0])
        .isCloseTo(expected, withinPercentage(1));
  }
}
