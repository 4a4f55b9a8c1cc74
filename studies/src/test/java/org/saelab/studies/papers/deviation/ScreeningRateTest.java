package org.saelab.studies.papers.deviation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.run.RunResult;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

class ScreeningRateTest {
  @TempDir Path folder;

  private RunRequest noisiest(String screening, String... estimators) {
    return RunRequest.of("deviation")
        .set("b", "1.5")
        .set("lambda", "1")
        .set("screening", screening)
        .estimators(List.of(estimators))
        .report(false)
        .out(folder.resolve("run"));
  }

  /** An independent trial found .63 for the paper's screening. */
  @Test
  void onlyLeavingOneOutHoldsTheFalseDiscoveryRate() {
    Studies.run(noisiest("predictive", "fhs", "fhs-loo").replicates(100), Listener.SILENT);
    var summary = Rows.summary(folder.resolve("run"));
    var predictive = summary.get("y fhs all false_discovery_rate@0.10");
    var leftOut = summary.get("y fhs-loo all false_discovery_rate@0.10");
    assertThat(Rows.number(predictive, "value"))
        .isCloseTo(0.63, within(4 * Rows.number(predictive, "mcse")));
    assertThat(Rows.number(leftOut, "value"))
        .isPositive()
        .isLessThan(0.1 + 3 * Rows.number(leftOut, "mcse"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fh", "fh-by-group"})
  void defaultsRarelyFlagACleanFile(String method) {
    Random random = new Random(1);
    int flagged = 0;
    for (int file = 0; file < 20; file++) {
      StringBuilder text = new StringBuilder("domain,group,estimate,variance\n");
      for (int d = 0; d < 100; d++) {
        text.append("d" + d + ",all," + 1.2 * random.nextGaussian() + ",1\n");
      }
      Path data = Fixtures.write(folder.resolve(file + ".csv"), text.toString());
      FitRequest request = FitRequest.of(method, data, folder.resolve("fit" + file));
      Answer fit = request.chains(1).draws(500).report(false).run(warning -> {});
      var rows = Rows.read(fit.folder().resolve("estimates.csv"));
      flagged += Rows.where(rows, "flagged", "true").isEmpty() ? 0 : 1;
    }
    // At q = 0.1, a tenth of clean files may have a flag. Over 6 of 20 then has a chance of 0.2%.
    assertThat(flagged).isLessThanOrEqualTo(6);
  }

  @Test
  void anotherScreeningLeavesOnlyTheCellsOfFlagsWithoutAVerdict() {
    RunResult result =
        Studies.run(
            noisiest("leave-one-out", "direct", "fh", "fh-v", "fhs", "fhsc").replicates(2),
            Listener.SILENT);
    assertThat(result.comparisons())
        .isNotEmpty()
        .allMatch(
            one ->
                one.reason().contains("leave-one-out")
                    == one.published().key().measure().contains("@"));
  }

  @Test
  void aFileIsScreenedByBenjaminiAndHochbergByDefault() {
    FitRequest request =
        FitRequest.of("fh", Fixtures.inCheckout("reference/outliers/data.csv"), folder)
            .covariates("x")
            .set("fdr", "0.3")
            .report(false);
    Answer fit = request.run(warning -> {});
    double[] flags = Screening.benjaminiHochberg(fit.table("estimates").values("p_value"), 0.3);
    assertThat(flags[1]).as("the planted outlier").isEqualTo(1);
    for (int row = 0; row < flags.length; row++) {
      assertThat(fit.table("estimates").cell(row, "flagged"))
          .isEqualTo(String.valueOf(flags[row] == 1));
    }
  }
}
