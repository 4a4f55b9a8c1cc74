package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectCommandTest {
  private static final Path SURVEY = Cli.ROOT.resolve("reference/r/units.csv");

  /** Two strata of two units, from populations of 4. The replicates' totals are 180 and 140. */
  private static final String UNITS =
      """
      h,cluster,size,low,y,x,w,R1,R2
      1,a,4,yes,1,2,10,20,0
      1,a,4,no,3,2,10,0,20
      2,b,4,yes,4,2,10,0,20
      2,c,4,no,8,2,10,20,0
      """;

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Cli direct(String options) {
    return Cli.call(
        "direct {} --out {} --y y --weight w " + options,
        Cli.write(folder.resolve("in.csv"), UNITS),
        out());
  }

  private List<String> column(String header) {
    return Cli.column(out().resolve("estimates.csv"), header);
  }

  @ParameterizedTest
  @CsvSource({
    "--statistic total --strata h, 160, 2000",
    "--statistic mean --strata h, 4, 1.25",
    "--statistic ratio --denominator x --strata h, 2, 0.3125",
    "--statistic total --strata h --fpc size, 160, 1000",
    "--statistic total --psu cluster, 160, 1600",
    "--statistic total --strata h --psu cluster --lone-psu certain, 160, 1600",
    "--statistic total --strata h --psu cluster --lone-psu average, 160, 3200",
    "--statistic total --replicate-weights R*, 160, 400",
    "--statistic total --replicate-weights R* --fay 0.5, 160, 1600",
    "--statistic total --replicate-weights R* --replicate-scale 3, 160, 2400",
    "'--statistic total --replicate-weights R* --replicate-scale 1,2', 160, 1200"
  })
  void optionsGiveTheTextbookEstimateAndVariance(String options, String estimate, String variance) {
    direct(options).succeeded();
    assertThat(column("estimate")).containsExactly(estimate);
    assertThat(column("variance")).containsExactly(variance);
  }

  @ParameterizedTest
  @CsvSource({
    "'', linearisation",
    "--variance linearisation, linearisation",
    "--variance brr, BRR with Fay factor 0",
    "--fay 0.5, BRR with Fay factor 0.5",
    "--variance jackknife, the jackknife"
  })
  void summaryNamesTheWayToTheVariance(String options, String way) {
    Cli call = direct("--statistic total --strata h " + options).succeeded();
    assertThat(call.out())
        .contains("Direct estimates", "160.0", "variances by " + way, "Results are in " + out());
    assertThat(call.err()).isEmpty();
  }

  @Test
  void domainsCrossTheirColumnsAndDoubtfulOnesGetAWarning() {
    Cli call = direct("--statistic total --strata h --domain h,low").succeeded();
    assertThat(column("domain")).containsExactly("1|no", "1|yes", "2|no", "2|yes");
    assertThat(call.err()).contains("warning: the variance is not estimable in 4 domains");
  }

  @Test
  void longTableIsCutShortOnTheScreen() {
    assertThat(
            Cli.ok(
                    "direct {} --out {} --y y1,y2 --weight w --statistic mean --domain a,b,c",
                    SURVEY,
                    out())
                .out())
        .contains("estimate_y1", "se_y2", "estimates.csv has all 40 domains.");
  }

  @Test
  void smoothingChangesTheVariancesInTwoWays() {
    Set<List<String>> variances = new HashSet<>();
    for (String options : List.of("", "--smooth-by a", "--smooth-by a --smooth-plain")) {
      Path out = folder.resolve("out" + variances.size());
      Cli.ok(
          "direct {} --out {} --y x --weight w --statistic mean --domain a,b " + options,
          SURVEY,
          out);
      variances.add(Cli.column(out.resolve("estimates.csv"), "variance"));
    }
    assertThat(variances).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--statistic median|'median'",
        "--statistic ratio|--denominator",
        "--statistic total --fay 1|--fay",
        "--statistic total --replicate-weights Q*|'Q*'",
        "--statistic total --strata h --psu cluster|stratum '1'"
      })
  void badOptionIsNamedAndNothingIsWritten(String options, String named) {
    direct(options).isRefused(named);
    assertThat(out()).doesNotExist();
  }
}
