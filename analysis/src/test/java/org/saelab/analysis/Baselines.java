package org.saelab.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** Compares a folder of results with the independent answers in reference/baselines. */
public final class Baselines {
  public static final Path ROOT = Fixtures.inCheckout("reference/baselines");

  private Baselines() {}

  /** The tolerance of a deterministic figure: 1e-6 relative, or 1e-9 for a zero. */
  public static void assertClose(double ours, double theirs, Object what) {
    assertThat(ours).as("%s", what).isCloseTo(theirs, within(1e-6 * Math.abs(theirs) + 1e-9));
  }

  public static double mse(Map<String, String> row) {
    return Math.pow(Rows.number(row, "sd"), 2);
  }

  /** The estimates agree, and so do the MSEs where the answers have them. */
  public static void assertEstimates(Path out, Path answers) {
    List<Map<String, String>> ours = Rows.read(out.resolve("estimates.csv"));
    List<Map<String, String>> expected = Rows.read(answers);
    assertThat(ours).hasSameSizeAs(expected);
    for (Map<String, String> answer : expected) {
      Map<String, String> row = matching(ours, answer);
      assertClose(Rows.number(row, "estimate"), Rows.number(answer, "estimate"), answer);
      if (!answer.getOrDefault("mse", "").isEmpty()) {
        assertClose(mse(row), Rows.number(answer, "mse"), answer);
      }
    }
  }

  /** Every parameter of the answers agrees, with its standard error. */
  public static void assertParameters(Path out, Path answers) {
    Map<String, Map<String, String>> ours = new HashMap<>();
    for (Map<String, String> row : Rows.read(out.resolve("parameters.csv"))) {
      ours.put(
          row.get("parameter")
              .replaceAll("beta\\[\\(?|\\)?]", "")
              .replace("model_variance", "sigma2_u"),
          row);
    }
    for (Map<String, String> answer : Rows.read(answers)) {
      assertThat(ours).containsKey(answer.get("parameter"));
      Map<String, String> row = ours.get(answer.get("parameter"));
      assertClose(Rows.number(row, "estimate"), Rows.number(answer, "estimate"), answer);
      if (!answer.getOrDefault("se", "").isEmpty()) {
        assertClose(Rows.number(row, "sd"), Rows.number(answer, "se"), answer);
      }
    }
  }

  /**
   * Each bootstrap MSE is within five Monte Carlo errors, and the mean ratio within 5% of 1.
   *
   * @param share our replicates, over those of the answers
   * @param draws L, whose noise adds to the MSE of an indicator without a closed form
   */
  public static void assertBootstrap(Path out, Path answers, double share, int draws) {
    List<Map<String, String>> ours = Rows.read(out.resolve("estimates.csv"));
    Map<String, List<Double>> ratios = new HashMap<>();
    for (Map<String, String> answer : Rows.read(answers)) {
      String indicator = answer.getOrDefault("indicator", "");
      double expected = Rows.number(answer, "mse");
      if (indicator.matches("gini|q\\d+")) {
        expected += Rows.number(answer, "draw_variance") / draws;
      }
      double mse = mse(matching(ours, answer));
      // Where y can be negative, the Gini divides by a sum that can come near 0. Its squared error
      // then has no variance, so only the median over domains is tested.
      if (!indicator.equals("gini")) {
        assertThat(mse)
            .as("%s", answer)
            .isCloseTo(
                expected,
                within(5 * Rows.number(answer, "mcse") * Math.sqrt(1 + 1 / share) + 1e-9));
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

  /** Returns the cells of one column of a CSV file. */
  public static List<String> column(Path file, String header) {
    return Rows.read(file).stream()
        .map(row -> Objects.requireNonNull(row.get(header), header))
        .toList();
  }

  /** Returns the one row that has another's domain, and its indicator where both have one. */
  public static Map<String, String> matching(
      List<Map<String, String>> rows, Map<String, String> other) {
    List<Map<String, String>> found = new ArrayList<>();
    for (Map<String, String> row : rows) {
      String indicator = row.get("indicator");
      if (row.get("domain").equals(other.get("domain"))
          && row.getOrDefault("period", "")
              .equals(other.getOrDefault("period", row.getOrDefault("period", "")))
          && (indicator == null || indicator.equals(other.getOrDefault("indicator", indicator)))) {
        found.add(row);
      }
    }
    assertThat(found).as("%s", other).hasSize(1);
    return found.get(0);
  }
}
