package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compares a folder of results with the independent answers in reference/baselines. */
final class Baselines {
  static final Path ROOT = Cli.ROOT.resolve("reference/baselines");

  private Baselines() {}

  /** The tolerance of a deterministic figure: 1e-6 relative, or 1e-9 for a zero. */
  static void assertClose(double ours, double theirs, Object what) {
    assertThat(ours).as("%s", what).isCloseTo(theirs, within(1e-6 * Math.abs(theirs) + 1e-9));
  }

  static double mse(Map<String, String> row) {
    return Math.pow(Cli.number(row, "sd"), 2);
  }

  /** The estimates agree, and so do the MSEs where the answers have them. */
  static void assertEstimates(Path out, Path answers) {
    List<Map<String, String>> ours = Cli.rows(out.resolve("estimates.csv"));
    List<Map<String, String>> expected = Cli.rows(answers);
    assertThat(ours).hasSameSizeAs(expected);
    for (Map<String, String> answer : expected) {
      Map<String, String> row = Cli.matching(ours, answer);
      assertClose(Cli.number(row, "estimate"), Cli.number(answer, "estimate"), answer);
      if (!answer.getOrDefault("mse", "").isEmpty()) {
        assertClose(mse(row), Cli.number(answer, "mse"), answer);
      }
    }
  }

  /** Every parameter of the answers agrees, with its standard error. */
  static void assertParameters(Path out, Path answers) {
    Map<String, Map<String, String>> ours = new HashMap<>();
    for (Map<String, String> row : Cli.rows(out.resolve("parameters.csv"))) {
      ours.put(
          row.get("parameter")
              .replaceAll("beta\\[\\(?|\\)?]", "")
              .replace("model_variance", "sigma2_u"),
          row);
    }
    for (Map<String, String> answer : Cli.rows(answers)) {
      assertThat(ours).containsKey(answer.get("parameter"));
      Map<String, String> row = ours.get(answer.get("parameter"));
      assertClose(Cli.number(row, "estimate"), Cli.number(answer, "estimate"), answer);
      if (!answer.getOrDefault("se", "").isEmpty()) {
        assertClose(Cli.number(row, "sd"), Cli.number(answer, "se"), answer);
      }
    }
  }

  /**
   * Each bootstrap MSE is within five Monte Carlo errors, and the mean ratio within 5% of 1.
   *
   * @param share our replicates, over those of the answers
   * @param draws L, whose noise adds to the MSE of an indicator without a closed form
   */
  static void assertBootstrap(Path out, Path answers, double share, int draws) {
    List<Map<String, String>> ours = Cli.rows(out.resolve("estimates.csv"));
    Map<String, List<Double>> ratios = new HashMap<>();
    for (Map<String, String> answer : Cli.rows(answers)) {
      String indicator = answer.getOrDefault("indicator", "");
      double expected = Cli.number(answer, "mse");
      if (indicator.matches("gini|q\\d+")) {
        expected += Cli.number(answer, "draw_variance") / draws;
      }
      double mse = mse(Cli.matching(ours, answer));
      // Where y can be negative, the Gini divides by a sum that can come near 0. Its squared error
      // then has no variance, so only the median over domains is tested.
      if (!indicator.equals("gini")) {
        assertThat(mse)
            .as("%s", answer)
            .isCloseTo(
                expected, within(5 * Cli.number(answer, "mcse") * Math.sqrt(1 + 1 / share) + 1e-9));
      }
      if (expected > 1e-9) {
        ratios.computeIfAbsent(indicator, key -> new ArrayList<>()).add(mse / expected);
      }
    }
    assertThat(ratios).isNotEmpty();
    ratios.forEach(
        (indicator, all) -> {
          double[] sorted = all.stream().mapToDouble(ratio -> ratio).sorted().toArray();
          assertThat(
                  indicator.equals("gini")
                      ? sorted[sorted.length / 2]
                      : Arrays.stream(sorted).average().orElseThrow())
              .as(indicator)
              .isBetween(0.95, 1.05);
        });
  }
}
