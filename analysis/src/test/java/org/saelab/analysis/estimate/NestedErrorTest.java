package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The linear unit-level estimators on files, against reference/baselines. */
class NestedErrorTest {
  private static final Path NESTED = Baselines.ROOT.resolve("nested-error");
  private static final String SAMPLE =
      "id,domain,y,x\n1,a,1,1\n2,a,3,2\n3,b,9,1\n4,b,8,3\n5,c,4,2\n6,c,7,4\n";
  private static final String MEANS = "domain,units,x\na,10,2\nb,10,2\nc,10,3\n";

  @TempDir Path folder;
  private int fits;

  private Path fit(String words, Path data, String population, String covariates) {
    Path out = folder.resolve("fit" + fits++);
    JobCall.ok(
        "estimate " + words + " {} --population {} --covariates {} --no-report --out {}",
        data.resolve("sample.csv"),
        data.resolve(population),
        covariates,
        out);
    return out;
  }

  private void assertAllAgree(Path data, String population, String covariates, int replicates) {
    Map<String, String> commands =
        Map.of("bhf", "bhf", "bhf-ml", "bhf --set method=ml", "pseudo-eblup", "pseudo-eblup");
    commands.forEach(
        (name, method) -> {
          String words = method + " --set textbook=yes";
          Path out = fit(words, data, population, covariates);
          Baselines.assertEstimates(out, data.resolve(name + ".csv"));
          Baselines.assertParameters(out, data.resolve(name + "-parameters.csv"));
          Path bootstrap = data.resolve(name + "-bootstrap.csv");
          if (Files.exists(bootstrap)) {
            Baselines.assertBootstrap(
                fit(words + " --set bootstrap=" + replicates, data, population, covariates),
                bootstrap,
                1,
                1);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"means.csv", "population.csv"})
  void agreesWithTheReferenceFromEitherKindOfPopulation(String population) {
    assertAllAgree(NESTED, population, "x1,x2,x3", 10_000);
  }

  @Test
  void agreesWhereTheVarianceIsZero() {
    Path data = Baselines.ROOT.resolve("nested-error-boundary");
    List<String> covariates = new ArrayList<>(Rows.read(data.resolve("means.csv")).get(0).keySet());
    covariates.removeAll(List.of("domain", "units"));
    assertAllAgree(data, "means.csv", String.join(",", covariates), 4000);
    JobCall call =
        JobCall.ok(
            "estimate bhf {} --population {} --covariates {} --out {}",
            data.resolve("sample.csv"),
            data.resolve("means.csv"),
            String.join(",", covariates),
            folder.resolve("out"));
    assertThat(call.err()).contains("estimated as zero");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("Normal plots of the residuals");
  }

  @Test
  @Tag("real-data")
  void agreesOnTheIowaCornFields() {
    Path corn = Fixtures.inCheckout("../shared/data/corn");
    assumeTrue(Files.exists(corn), "the real data set corn is not beside the checkout");
    assertAllAgree(corn, "means.csv", "corn_pixels,soy_pixels", 10_000);
  }

  @Test
  void textbookPseudoEblupHasTheVariancesOfTheUnweightedFit() {
    List<List<Map<String, String>>> variances = new ArrayList<>();
    for (String method : List.of("bhf", "pseudo-eblup")) {
      Path out = fit(method + " --set textbook=yes", NESTED, "means.csv", "x1,x2,x3");
      variances.add(
          Rows.read(out.resolve("parameters.csv")).stream()
              .filter(row -> row.get("parameter").startsWith("sigma2"))
              .toList());
    }
    assertThat(variances.get(1)).hasSize(2).isEqualTo(variances.get(0));
  }

  @Test
  void totalIsTheMeanTimesTheUnits() {
    List<Map<String, String>> totals =
        Rows.read(
            fit("bhf --indicators total", NESTED, "means.csv", "x1,x2,x3")
                .resolve("estimates.csv"));
    for (Map<String, String> answer : Rows.read(NESTED.resolve("bhf.csv"))) {
      Map<String, String> row = Baselines.matching(totals, answer);
      double units = Rows.number(row, "units");
      Baselines.assertClose(
          Rows.number(row, "estimate"), units * Rows.number(answer, "estimate"), answer);
      Baselines.assertClose(Baselines.mse(row), units * units * Rows.number(answer, "mse"), answer);
    }
  }

  @Test
  void gregHasTheGWeightedError() {
    Path data = Baselines.ROOT.resolve("calibration");
    Path out =
        fit(
            "greg --indicators total,mean --strata stratum --fpc stratum_units",
            data,
            "population.csv",
            "x,factor(sex),factor(age)");
    List<Map<String, String>> ours = Rows.read(out.resolve("estimates.csv"));
    List<Map<String, String>> answers = new ArrayList<>(Rows.read(data.resolve("greg.csv")));
    answers.removeIf(answer -> answer.get("domain").equals("all"));
    assertThat(ours).hasSameSizeAs(answers);
    for (Map<String, String> answer : answers) {
      Map<String, String> row = Baselines.matching(ours, answer);
      Baselines.assertClose(Rows.number(row, "estimate"), Rows.number(answer, "estimate"), answer);
      if (answer.get("se").isEmpty()) {
        assertThat(row.get("sd")).isEmpty();
      } else {
        Baselines.assertClose(Rows.number(row, "sd"), Rows.number(answer, "se"), answer);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bhf", "pseudo-eblup"})
  void bootstrapHasTheSameBytesOnAnyThreads(String method) {
    Path one = fit(method + " --set bootstrap=700 --threads 1", NESTED, "means.csv", "x1");
    Path three = fit(method + " --set bootstrap=700 --threads 3", NESTED, "means.csv", "x1");
    assertThat(three.resolve("estimates.csv")).hasSameBinaryContentAs(one.resolve("estimates.csv"));
  }

  private JobCall call(String words, String sample, String population) {
    return JobCall.of(
        "estimate " + words + " {} --population {} --no-report --out {}",
        Fixtures.write(folder.resolve("s.csv"), sample),
        Fixtures.write(folder.resolve("p.csv"), population),
        folder.resolve("out"));
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    String bhf = "bhf --covariates x";
    call(bhf, SAMPLE, MEANS.replace("c,10,3\n", "")).isRefused("row 6", "the domain 'c' is not in");
    call(bhf, SAMPLE, MEANS.replace("b,10", "b,1")).isRefused("'b' has 2 sampled units", "only 1");
    call(bhf, SAMPLE.replace("8,3", "8,"), MEANS).isRefused("row 5", "--missing");
    call("pseudo-eblup --covariates x --weight id", SAMPLE.replace("4,b", ",b"), MEANS)
        .isRefused("row 5", "id");
    call("bhf", "domain,y\na,1\nb,2\nc,5\n", MEANS).isRefused("every sampled domain has one unit");
    String sample = "domain,y,k\na,1,u\na,3,v\na,2,u\nb,9,u\nb,8,v\n";
    String units = "domain,k\na,u\na,v\na,u\nb,u\nb,v\n";
    call("bhf --covariates factor(k)", sample, units + "b,w\n").isRefused("'w'");
    call("bhf --covariates factor(k)", sample, units.replace('v', 'u')).isRefused("'v'");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void droppedUnitsOfThePopulationAreCountedByDomain() {
    String units = "domain,x\na,1\na,2\na,3\nb,1\nb,3\nb,\nc,2\nc,4\nc,5\n";
    call("bhf --covariates x", SAMPLE, units).isRefused("--missing");
    assertThat(call("bhf --covariates x --missing drop", SAMPLE, units).succeeded().err())
        .contains("b from 3 to 2");
    assertThat(Baselines.column(folder.resolve("out/estimates.csv"), "units"))
        .containsExactly("3", "2", "3");
  }

  @Test
  void slipsThatWouldGiveWrongNumbersAreCaught() {
    call("bhf --covariates x --where x>1", SAMPLE, MEANS)
        .isRefused("only some units of the domain 'a'");
    call("greg --covariates x --derive weight=0.1", SAMPLE, MEANS)
        .isRefused("the weights add up to 1", "30 units");
    assertThat(
            call("bhf --covariates x", SAMPLE, "domain,x\na,1\na,999\nb,1\nb,3\nc,2\nc,4\n").err())
        .contains("'x' reaches 999");
  }
}
