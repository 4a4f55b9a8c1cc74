package org.saelab.studies.deviation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.estimators.screening.Screening;
import org.saelab.studies.RunListener;
import org.saelab.studies.RunRequest;
import org.saelab.studies.RunResult;
import org.saelab.studies.Studies;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.fit.FitResult;
import org.saelab.studies.fit.Fits;
import org.saelab.studies.testing.Fixtures;
import org.saelab.studies.testing.Rows;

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
    Studies.run(noisiest("predictive", "fhs", "fhs-loo").replicates(100), RunListener.SILENT);
    var summary = Rows.summary(folder.resolve("run"));
    var predictive = summary.get("y fhs all false_discovery_rate@0.10");
    var leftOut = summary.get("y fhs-loo all false_discovery_rate@0.10");
    assertThat(Rows.number(predictive, "value"))
        .isCloseTo(0.63, within(4 * Rows.number(predictive, "mcse")));
    assertThat(Rows.number(leftOut, "value"))
        .isPositive()
        .isLessThan(0.1 + 3 * Rows.number(leftOut, "mcse"));
  }

  @Test
  void anotherScreeningLeavesOnlyTheCellsOfFlagsWithoutAVerdict() {
    RunResult result =
        Studies.run(
            noisiest("leave-one-out", "direct", "fh", "fh-v", "fhs", "fhsc").replicates(2),
            RunListener.SILENT);
    assertThat(result.comparisons())
        .isNotEmpty()
        .allMatch(
            one ->
                one.reason().contains("leave-one-out")
                    == one.published().key().measure().contains("@"));
  }

  @Test
  void aFileIsScreenedByBenjaminiAndHochberg() {
    FitRequest request =
        FitRequest.of("fh", Fixtures.inCheckout("reference/outliers/data.csv"), folder)
            .covariates("x")
            .set("screening", "leave-one-out")
            .set("fdr", "0.3")
            .report(false);
    FitResult fit = Fits.run(request, warning -> {});
    double[] flags = Screening.benjaminiHochberg(fit.estimates().values("p_value"), 0.3);
    assertThat(flags[1]).as("the planted outlier").isEqualTo(1);
    for (int row = 0; row < flags.length; row++) {
      assertThat(fit.estimates().cell(row, "flagged")).isEqualTo(String.valueOf(flags[row] == 1));
    }
  }
}
