package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command compare. Its statistics are tested beside the class Thinning. */
class CompareCommandTest {
  private static final Path SPATIAL = Cli.ROOT.resolve("reference/baselines/spatial");

  @TempDir Path folder;

  private Cli call(String words, String out) {
    return Cli.call(
        "compare {} --neighbours {} --covariates x1,x2 --out {} " + words,
        SPATIAL.resolve("data.csv"),
        SPATIAL.resolve("neighbours.csv"),
        folder.resolve(out));
  }

  @Test
  void directHasItsKnownMseAndErrorsDoNotShrinkWithSplits() {
    Cli call = call("--methods direct,fh-eblup,fh-spatial --splits 200", "many").succeeded();
    assertThat(call.out()).contains("has the lowest estimated MSE", "known variances");
    assertThat(call.err()).contains("--smooth-variances");
    double expected =
        Cli.rows(SPATIAL.resolve("data.csv")).stream()
            .filter(row -> !row.get("estimate").isEmpty())
            .mapToDouble(row -> Cli.number(row, "variance") / 0.7)
            .average()
            .orElseThrow();
    Map<String, String> direct = Cli.rows(folder.resolve("many/summary.csv")).get(0);
    assertThat(direct).containsEntry("estimator", "direct").containsEntry("measure", "mse");
    // Each term's sd is under twice its mean, and there are 84 × 200 of them.
    assertThat(Cli.number(direct, "value"))
        .isCloseTo(expected, withinPercentage(500 * 2 / Math.sqrt(84 * 200)));

    call("--methods direct,fh-eblup --splits 50 --no-report", "few").succeeded();
    ToDoubleFunction<String> error =
        out -> Cli.number(Cli.rows(folder.resolve(out + "/pairs.csv")).get(0), "difference_mcse");
    assertThat(error.applyAsDouble("many")).isGreaterThan(0.8 * error.applyAsDouble("few"));
  }

  @Test
  void hasTheSameBytesOnAnyThreadsAndAfterAnExtension() {
    String words =
        "--methods fh-eblup,fh-spatial,"
            + Cli.ROOT.resolve("examples/Shrinkage.java")
            + " --no-report --splits ";
    call(words + "30 --threads 1", "one").succeeded();
    call(words + "21 --threads 3", "two").succeeded();
    call(words + "30 --threads 3", "two").succeeded();
    for (String file : List.of("summary.csv", "pairs.csv")) {
      assertThat(folder.resolve("two").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("one").resolve(file));
    }
  }

  @Test
  void panelIsFittedByPeriodOrWhole() {
    Cli.ok(
        "compare {} --covariates x1,x2 --methods direct,fh-eblup,rao-yu --no-report --splits 20"
            + " --out {}",
        Cli.ROOT.resolve("reference/baselines/rao-yu/data.csv"),
        folder.resolve("out"));
    assertThat(Cli.column(folder.resolve("out/summary.csv"), "failures")).containsOnly("0");
    assertThat(Cli.column(folder.resolve("out/summary.csv"), "estimator"))
        .containsOnly("direct", "fh-eblup", "rao-yu");
  }

  /**
   * The truths are independent N(0, 1), and a domain's two errors have the variance 1 / 0.7 after
   * the split, and the correlation 0.9. Their half sum and half difference then have the MSEs v /
   * (1 + v) / 2, for v = (1 ± 0.9) / 0.7.
   */
  @Test
  void rotatingPanelIsSplitAndFittedWithItsCorrelation() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("domain,period,estimate,variance\n");
    for (int row = 0; row < 1000; row += 2) {
      double shared = Math.sqrt(0.9) * random.nextGaussian();
      for (int period = 1; period <= 2; period++) {
        text.append(
            row + "," + period + "," + (shared + Math.sqrt(1.1) * random.nextGaussian()) + ",1\n");
      }
    }
    Cli.ok(
        "compare {} --methods direct,rao-yu --set sampling_rho=0.9 --no-report --splits 20 --out"
            + " {}",
        Cli.write(folder.resolve("panel.csv"), text.toString()),
        folder.resolve("out"));
    Map<String, String> mse = Cli.rows(folder.resolve("out/summary.csv")).get(2);
    assertThat(mse).containsEntry("estimator", "rao-yu").containsEntry("measure", "mse");
    assertThat(Cli.number(mse, "value"))
        .isCloseTo((1.9 / 2.6 + 0.1 / 0.8) / 2, within(3 * Cli.number(mse, "mcse")));
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    call("--methods direct", "out").isRefused("at least two");
    call("--methods direct,rao-yu", "out").isRefused("period");
    call("--methods direct,binomial", "out").isRefused("--transform arcsine");
    call("--methods direct,bhf", "out").isRefused("bhf needs");
    call("--methods direct,fh --epsilon 1", "out").isRefused("epsilon");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
