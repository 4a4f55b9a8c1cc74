package org.saelab.studies.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.Lab;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The study of Molina and Rao, against R's 5,000 populations in reference/baselines. */
class MolinaRaoStudyTest {
  @TempDir Path folder;

  @Test
  void msesAgreeWithRAndTheBootstrapIsNearlyUnbiased() {
    Lab.run(
        RunRequest.of("molina-rao")
            .replicates(96)
            .set("ebp.bootstrap", "30")
            .report(false)
            .out(folder));
    Map<String, Map<String, String>> summary = Rows.summary(folder);
    List<Map<String, String>> answers =
        new ArrayList<>(Rows.read(Fixtures.inCheckout("reference/baselines/molina-rao/study.csv")));
    answers.removeIf(answer -> answer.get("estimator").equals("census-ebp"));
    assertThat(answers).hasSize(6);
    for (Map<String, String> answer : answers) {
      Map<String, String> ours =
          summary.get(answer.get("indicator") + " " + answer.get("estimator") + " all mse");
      assertThat(Rows.number(ours, "value"))
          .as("%s", answer)
          .isCloseTo(
              Rows.number(answer, "mse"),
              within(4 * Math.hypot(Rows.number(ours, "mcse"), Rows.number(answer, "mcse"))));
    }
    Map<String, String> bias = summary.get("poverty_gap ebp all mse_relative_bias");
    assertThat(Rows.number(bias, "value")).isCloseTo(0, within(4 * Rows.number(bias, "mcse")));
  }

  @Test
  void underTheDesignEllIsNearlyAllBias() {
    Lab.run(
        RunRequest.of("molina-rao")
            .replicates(8)
            .set("inference", "design")
            .estimators(List.of("direct", "ell"))
            .report(false)
            .out(folder));
    Map<String, Map<String, String>> summary = Rows.summary(folder);
    // With one population, ELL's errors are the same in each sample, so its MSE hardly varies.
    assertThat(Rows.number(summary.get("poverty_gap ell all mse"), "mcse"))
        .isLessThan(Rows.number(summary.get("poverty_gap direct all mse"), "mcse") / 3);
  }
}
