package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectCommandTest {
  private static final String S8 =
      "h,y,w,low\n"
          + "1,1,10,yes\n"
          + "1,9,10,no\n"
          + "2,2,10,yes\n"
          + "2,4,10,no\n"
          + "3,5,10,no\n"
          + "3,6,10,no\n"
          + "4,3,10,no\n"
          + "4,7,10,no\n";
  private static final String LONE = "h,y,w\n1,1,10\n1,3,10\n2,4,10\n2,8,10\n3,10,10\n";

  @TempDir Path folder;

  private Cli direct(String text, String options) {
    return Cli.call(
        "direct {} --out {} --y y --weight w " + options,
        Cli.write(folder.resolve("in.csv"), text),
        folder.resolve("out"));
  }

  private Map<String, String> last() {
    var rows = Cli.rows(folder.resolve("out/estimates.csv"));
    return rows.get(rows.size() - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "--variance linearisation, 370, 8500",
    "--variance brr, 370, 8500",
    "--fay 0.5, 370, 8500",
    "--variance jackknife, 370, 8500",
    "--domain low, 30, 500"
  })
  void eightUnitsGiveRsAnswer(String options, String total, String variance) {
    direct(S8, "--statistic total --strata h " + options);
    assertThat(last()).containsEntry("estimate", total).containsEntry("variance", variance);
  }

  @ParameterizedTest
  @CsvSource({"certain, 2000", "average, 3000"})
  void loneStratumNeedsAPolicy(String policy, String variance) {
    direct(LONE, "--statistic total --strata h").isRefused("stratum '3'");
    direct(LONE, "--statistic total --strata h --lone-psu " + policy);
    assertThat(last()).containsEntry("estimate", "260").containsEntry("variance", variance);
  }

  @Test
  void domainOfOneUnitIsNotEstimableAndItsEmptyReplicatesAreCounted() {
    assertThat(direct(S8, "--statistic mean --strata h --variance brr --domain y").err())
        .contains("empty in some replicates");
    assertThat(last())
        .containsEntry("estimate", "9")
        .containsEntry("variance", "")
        .containsEntry("empty_replicates", "4")
        .containsEntry("note", "not estimable: one sampled unit");
  }

  @Test
  void badWeightsAndOptionsAreNamed() {
    direct(S8.replace("9,10", "9,-10"), "--statistic total").isRefused("row 3", "'w'", "negative");
    direct(S8.replace("9,10", "9,"), "--statistic total").isRefused("row 3", "missing");
    direct(S8, "--statistic total --replicate-weights R*").isRefused("'R*'");
    direct(S8, "--statistic total --fay 1").isRefused("--fay");
  }

  @ParameterizedTest
  @CsvSource({
    "total, linearisation",
    "mean, linearisation",
    "ratio, linearisation",
    "total, jackknife",
    "mean, jackknife",
    "ratio, jackknife"
  })
  void clusterSampleGivesTheAnswersOfRsSurvey(String statistic, String variance) {
    Cli.ok(
        "direct {} --out {} --y y1,y2 --weight w --domain a --strata stratum --psu psu --fpc fpc"
            + " --statistic {} --variance {}"
            + (statistic.equals("ratio") ? " --denominator x" : ""),
        Cli.ROOT.resolve("reference/r/units.csv"),
        folder,
        statistic,
        variance);
    var ours = Cli.rows(folder.resolve("estimates.csv"));
    var expected =
        Cli.rows(Cli.ROOT.resolve("reference/r/survey.csv")).stream()
            .filter(
                row ->
                    row.get("statistic").equals(statistic) && row.get("variance").equals(variance))
            .toList();
    for (int d = 0; d < 5; d++) {
      for (String column :
          List.of("estimate_y1", "variance_y1", "variance_y2", "covariance_y1_y2")) {
        assertThat(Cli.number(ours.get(d), column))
            .as(column)
            .isCloseTo(Cli.number(expected.get(d), column), withinPercentage(1e-8));
      }
    }
  }

  @Test
  void directSelectAndEstimateChain() {
    Cli.ok(
        "direct {} --out {} --y y1,y2 --weight w --domain a,b,c --statistic mean --smooth-by a"
            + " --smooth-plain",
        Cli.ROOT.resolve("reference/r/units.csv"),
        folder.resolve("d"));
    String terms =
        Cli.ok(
                "select {} --out {} --factors a,b,c",
                folder.resolve("d/estimates.csv"),
                folder.resolve("s"))
            .out()
            .lines()
            .filter(line -> line.startsWith("--covariates"))
            .findFirst()
            .orElseThrow();
    Cli.ok(
        "estimate fh-multivariate {} --out {} --no-report --set covariance_prior=lkj " + terms,
        folder.resolve("d/estimates.csv"),
        folder.resolve("e"));
    assertThat(Cli.rows(folder.resolve("e/estimates.csv")))
        .hasSize(80)
        .allMatch(
            row ->
                row.get("sampled").equals("true")
                    && Cli.number(row, "sd") < Math.sqrt(Cli.number(row, "direct_variance")));
  }

  @Tag("real-data")
  @Test
  void recsGivesTheAnswersOfRsSurvey() {
    Map<String, Map<String, Map<String, String>>> runs = new HashMap<>();
    for (var expected : Cli.rows(Cli.realData("recs2015/reference_se.csv"))) {
      boolean whole = expected.get("domain").equals("US");
      String options =
          "--statistic "
              + expected.get("statistic")
              + " --y "
              + expected.get("variable").replace("/", " --denominator ")
              + (whole ? "" : " --domain Division");
      Path out = folder.resolve("r" + runs.size());
      var row =
          runs.computeIfAbsent(
                  options,
                  unused -> {
                    Cli.ok(
                        "direct {} --out {} --weight NWEIGHT --replicate-weights BRRWT* --fay 0.5 "
                            + options,
                        Cli.realData("recs2015/recs2015.csv"),
                        out);
                    return Cli.rows(out.resolve("estimates.csv")).stream()
                        .collect(Collectors.toMap(one -> one.get("domain"), one -> one));
                  })
              .get(whole ? "all" : expected.get("domain"));
      Stream.of("estimate", "se")
          .forEach(
              column ->
                  assertThat(Cli.number(row, column))
                      .isCloseTo(Cli.number(expected, column), withinPercentage(1e-8)));
    }
    assertThat(runs).hasSize(22);
  }
}
