package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** BYM2 on files, against the dense quadrature of reference/rivals. */
class Bym2FileTest {
  private static final Path RIVALS = Fixtures.inCheckout("reference/rivals");

  @TempDir Path folder;

  private JobCall call(String input, String words, String out) {
    return JobCall.of(
        "estimate bym2 {} --neighbours {} --covariates x1,x2 --no-report --out {} " + words,
        RIVALS.resolve(input).resolve("data.csv"),
        RIVALS.resolve(input).resolve("neighbours.csv"),
        folder.resolve(out));
  }

  private List<Map<String, String>> table(String out, String name) {
    return Rows.read(folder.resolve(out).resolve(name + ".csv"));
  }

  @ParameterizedTest
  @CsvSource({"bym2, pc", "bym2, beta", "bym2-islands, pc", "bym2-islands, beta"})
  void agreesToAThousandthOfAnSd(String input, String prior) {
    call(input, "--set textbook=yes --set phi_prior=" + prior, "out").succeeded();
    List<Map<String, String>> ours = table("out", "estimates");
    for (Map<String, String> answer :
        Rows.read(RIVALS.resolve(input + "/bym2-" + prior + ".csv"))) {
      Map<String, String> row = Baselines.matching(ours, answer);
      double sd = Math.sqrt(Rows.number(answer, "mse"));
      assertThat(Rows.number(row, "sd")).isCloseTo(sd, within(1e-3 * sd));
      for (String column : List.of("estimate", "lower", "upper")) {
        assertThat(Rows.number(row, column))
            .isCloseTo(Rows.number(answer, column), within(1e-3 * sd));
      }
    }
    Map<String, Map<String, String>> parameters = new HashMap<>();
    for (Map<String, String> row : table("out", "parameters")) {
      parameters.put(row.getOrDefault("parameter", "").replaceAll("beta\\[\\(?|\\)?]", ""), row);
    }
    for (Map<String, String> answer :
        Rows.read(RIVALS.resolve(input + "/bym2-" + prior + "-parameters.csv"))) {
      Map<String, String> row = parameters.getOrDefault(answer.get("parameter"), Map.of());
      if (answer.getOrDefault("sd", "").isEmpty()) {
        Baselines.assertClose(Rows.number(row, "estimate"), Rows.number(answer, "estimate"), row);
        continue;
      }
      for (String column : List.of("estimate", "sd")) {
        assertThat(Rows.number(row, column))
            .as("%s", answer)
            .isCloseTo(Rows.number(answer, column), within(1e-3 * Rows.number(answer, "sd")));
      }
    }
  }

  @Test
  void defaultPriorsFollowTheUnitAndOrigin() {
    call("bym2-islands", "", "plain").succeeded();
    call(
            "bym2-islands",
            "--derive estimate=50+1000*estimate --derive variance=1e6*variance",
            "moved")
        .succeeded();
    List<Map<String, String>> moved = table("moved", "estimates");
    for (Map<String, String> row : table("plain", "estimates")) {
      for (String column : List.of("estimate", "upper")) {
        assertThat(Rows.number(Baselines.matching(moved, row), column))
            .isCloseTo(50 + 1000 * Rows.number(row, column), within(1e-4));
      }
    }
  }
}
