package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The EBLUP's adjusted likelihoods and resampled errors on files, against reference/rivals. */
class EblupOptionsTest {
  private static final Path RIVALS = Fixtures.inCheckout("reference/rivals");
  private static final Path AREAS = RIVALS.resolve("fh-adjusted/data.csv");

  @TempDir Path folder;

  private int fits;

  private Path fit(String words, Path data) {
    Path out = folder.resolve("fit" + fits++);
    JobCall.ok("estimate " + words + " {} --covariates x1,x2 --no-report --out {}", data, out);
    return out;
  }

  private List<Map<String, String>> estimates(String words, Path data) {
    return Rows.read(fit(words, data).resolve("estimates.csv"));
  }

  private Path assertAgrees(String settings, String inputs, String answers) {
    Path reference = RIVALS.resolve(inputs);
    Path out = fit("fh-eblup --set textbook=yes " + settings, reference.resolve("data.csv"));
    Baselines.assertEstimates(out, reference.resolve(answers + ".csv"));
    Baselines.assertParameters(out, reference.resolve(answers + "-parameters.csv"));
    return out;
  }

  @ParameterizedTest
  @ValueSource(strings = {"amrl", "ampl", "amrl-yl", "ampl-yl"})
  void adjustedLikelihoodsAgree(String method) {
    for (String inputs : List.of("fh-adjusted", "fh-adjusted-boundary")) {
      Path out = assertAgrees("--set method=" + method, inputs, "fh-" + method);
      List<Map<String, String>> ours = Rows.read(out.resolve("estimates.csv"));
      for (Map<String, String> answer :
          Rows.read(RIVALS.resolve(inputs + "/fh-" + method + ".csv"))) {
        if (!"".equals(answer.get("mse_uncorrected"))) {
          Baselines.assertClose(
              Rows.number(Baselines.matching(ours, answer), "mse_uncorrected"),
              Rows.number(answer, "mse_uncorrected"),
              answer);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"amrl", "amrl-yl"})
  void atZeroActsOnlyWhereRemlGivesZero(String method) {
    assertAgrees("--set at_zero=" + method, "fh-adjusted-boundary", "fh-" + method);
    assertThat(estimates("fh-eblup --set at_zero=" + method, AREAS))
        .isEqualTo(estimates("fh-eblup", AREAS));
  }

  @Test
  void keepLeavesTheZero() {
    Path data = RIVALS.resolve("fh-adjusted-boundary/data.csv");
    assertThat(estimates("fh-eblup --set at_zero=keep", data))
        .isEqualTo(estimates("fh-eblup --set textbook=yes", data))
        .isNotEqualTo(estimates("fh-eblup", data));
  }

  @Test
  void theJackknifeAgrees() {
    assertAgrees("--set mse=jackknife", "fh-jackknife", "fh-jackknife");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jackknife", "bootstrap"})
  void resampledErrorsHaveTheSameBytesOnAnyThreads(String mse) {
    String words = "fh-eblup --set interval=bootstrap --set mse=" + mse + " --threads ";
    assertThat(fit(words + 1, AREAS).resolve("estimates.csv"))
        .hasSameBinaryContentAs(fit(words + 3, AREAS).resolve("estimates.csv"));
  }

  /** All three are right to order 1 / m, so that on average they differ by a few hundredths. */
  @ParameterizedTest
  @CsvSource({"fh-eblup, rivals/fh-adjusted", "fh-arcsine, baselines/proportions"})
  void theThreeErrorsAreNearEachOther(String method, String inputs) {
    Path data = Fixtures.inCheckout("reference/" + inputs + "/data.csv");
    List<Map<String, String>> analytic = estimates(method + " --set mse=analytic", data);
    for (String mse : List.of("jackknife", "bootstrap")) {
      List<Map<String, String>> rows = estimates(method + " --set mse=" + mse, data);
      assertThat(Rows.numbers(rows, "estimate")).isEqualTo(Rows.numbers(analytic, "estimate"));
      assertThat(rows.stream().mapToDouble(Baselines::mse).sum())
          .isNotEqualTo(analytic.stream().mapToDouble(Baselines::mse).sum())
          .isCloseTo(analytic.stream().mapToDouble(Baselines::mse).sum(), withinPercentage(10));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--covariates lone --set mse=jackknife|'lone' rests on a single one",
        "--covariates x,z,w --set mse=jackknife|too few usable rows for the jackknife",
        "--covariates x,z --set method=amrl|no maximum with 5 sampled domains",
        "--covariates x --set mse=bootstrap --set bootstrap=0|the setting bootstrap is 0",
        "--covariates x --set interval=bootstrap --set bootstrap=20|at least 39 replicates"
      },
      quoteCharacter = '"')
  void whatCannotBeDoneIsRefusedWithItsCause(String words, String cause) {
    Path data =
        Fixtures.write(
            folder.resolve("five.csv"),
            """
            domain,estimate,variance,x,z,w,lone
            a,1,1,1,3,2,0
            b,5,2,2,1,7,0
            c,2,1,3,4,1,1
            d,9,2,4,1,8,0
            e,4,1,5,9,3,0
            """);
    JobCall.of(
            "estimate fh-eblup {} " + words + " --no-report --out {}", data, folder.resolve("out"))
        .isRefused(cause);
  }
}
