package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The way from a survey's strata and clusters to the unit-level models. */
class ClusteredUnitsTest {
  private static final Path DATA = Baselines.ROOT.resolve("two-fold");
  private static final Path SAMPLE = DATA.resolve("sample.csv");
  private static final Path POPULATION = DATA.resolve("population.csv");
  private static final String TWO_FOLD = "bhf --psu subdomain --set textbook=yes";

  @TempDir Path folder;
  private int fits;

  private JobCall fit(String words, Path sample, Path population) {
    return JobCall.ok(
        "estimate " + words + " {} --population {} --covariates x1,x2 --no-report --out {}",
        sample,
        population,
        folder.resolve("fit" + ++fits));
  }

  private Path last() {
    return folder.resolve("fit" + fits);
  }

  private List<Map<String, String>> estimates(String words, Path population) {
    fit(words, SAMPLE, population);
    return Rows.read(last().resolve("estimates.csv"));
  }

  private Path edited(Path file, UnaryOperator<String> edit) throws IOException {
    return Fixtures.write(folder.resolve(file.getFileName()), edit.apply(Files.readString(file)));
  }

  private void assertIsTheReference() {
    Baselines.assertEstimates(last(), DATA.resolve("two-fold.csv"));
    Baselines.assertParameters(last(), DATA.resolve("two-fold-parameters.csv"));
  }

  @Test
  void agreesWithTheReference() {
    assertThat(fit(TWO_FOLD, SAMPLE, POPULATION).out()).contains("names the clusters too");
    assertIsTheReference();
  }

  @Test
  void codesMayRepeatAcrossDomains() throws IOException {
    UnaryOperator<String> edit = text -> text.replaceAll("D\\d+-", "");
    Path sample = edited(SAMPLE, edit);
    Path population = edited(POPULATION, edit);
    assertThat(fit(TWO_FOLD, sample, population).err()).contains("come in several domains");
    assertIsTheReference();
    assertThat(fit(TWO_FOLD + " --strata domain", sample, population).err())
        .doesNotContain("several domains");
    assertIsTheReference();
  }

  @Test
  void populationMayHaveAnotherHeader() throws IOException {
    Path renamed = edited(POPULATION, text -> text.replace("subdomain", "village"));
    assertThat(fit(TWO_FOLD, SAMPLE, renamed).out()).contains("does not name them");
    Baselines.assertParameters(last(), DATA.resolve("two-fold-parameters.csv"));
    fit(TWO_FOLD + " --column population_psu=village", SAMPLE, renamed);
    assertIsTheReference();
  }

  @Test
  void codesThatDoNotMatchAreNotUsed() throws IOException {
    Path other = edited(POPULATION, text -> text.replace("-1,", "-x,"));
    assertThat(fit(TWO_FOLD, SAMPLE, other).err()).contains("does not match", "it is not used");
    assertThat(Rows.read(last().resolve("estimates.csv")))
        .isEqualTo(estimates(TWO_FOLD + " --column population_psu=", POPULATION));
    Path one = edited(POPULATION, text -> text.replace("D01-1,", ","));
    assertThat(fit(TWO_FOLD, SAMPLE, one).err()).contains("in 1 of the domains, such as 'D01'");
  }

  @Test
  void clustersThatCannotGiveAVarianceLeaveOneLevel() {
    fit("bhf", SAMPLE, POPULATION);
    List<String> sds = Baselines.column(last().resolve("estimates.csv"), "sd");
    Map.of(
            "id",
            "every cluster has one sampled unit",
            "domain",
            "every sampled domain has one cluster")
        .forEach(
            (psu, cause) -> {
              assertThat(fit("bhf --psu " + psu, SAMPLE, POPULATION).err())
                  .contains(cause, "one level");
              assertThat(Baselines.column(last().resolve("estimates.csv"), "sd")).isEqualTo(sds);
            });
  }

  @Test
  void pseudoEblupUnderEqualWeightsIsTheEblupOfTheActualMean() {
    String equal = " --psu subdomain --derive weight=7";
    List<Map<String, String>> pseudo = estimates("pseudo-eblup" + equal, POPULATION);
    for (Map<String, String> answer : Rows.read(DATA.resolve("two-fold.csv"))) {
      Map<String, String> row = Baselines.matching(pseudo, answer);
      Baselines.assertClose(Rows.number(row, "estimate"), Rows.number(answer, "estimate"), answer);
      Baselines.assertClose(Baselines.mse(row), Rows.number(answer, "mse"), answer);
    }
  }

  @Test
  void directVariancesAreThoseOfTheDirectCommand() {
    String design = " --strata domain --psu subdomain --lone-psu adjust";
    List<Map<String, String>> ours =
        estimates("census-ebp --indicators mean,gini --set bootstrap=0" + design, POPULATION);
    for (String statistic : List.of("mean", "gini")) {
      Path out = folder.resolve(statistic);
      JobCall.ok(
          "direct {} --y y --domain domain --weight weight --statistic "
              + statistic
              + design
              + " --out {}",
          SAMPLE,
          out);
      Map<String, String> answer = Rows.read(out.resolve("estimates.csv")).get(0);
      Map<String, String> row =
          Baselines.matching(ours, Map.of("domain", answer.get("domain"), "indicator", statistic));
      assertThat(Rows.number(row, "direct_variance"))
          .isCloseTo(Rows.number(answer, "variance"), withinPercentage(1e-6));
    }
  }
}
