package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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

/** The option --transform logit, on files. */
class LogitScaleTest {
  private static final String LOGIT = " --transform logit";

  @TempDir Path folder;
  private int fits;

  /** Writes 24 domains on a line, with a rate of 0, one of 1, an exact one and an unsampled one. */
  private Path rates(double base, boolean hasSizes) {
    StringBuilder text =
        new StringBuilder(
            "domain,estimate,variance,x,units,group,exact," + (hasSizes ? "n" : "other"));
    for (int d = 0; d < 24; d++) {
      int size = d == 1 ? 2 : 20 + 5 * d;
      double p = d == 0 ? 0 : d == 1 ? 1 : (1.0 + d * d % 11) / size;
      double variance = d == 2 ? 0 : 1.2 * base * base * p * (1 - p) / size;
      text.append(
          "\nd%s,%s,%s,1000,g%s,%s,%s"
              .formatted(d, d == 3 ? "," : base * p + "," + variance, d % 5, d % 2, d == 2, size));
    }
    return Fixtures.write(folder.resolve("rates.csv"), text + "\n");
  }

  private JobCall call(Path file, String words) {
    StringBuilder pairs = new StringBuilder("domain_a,domain_b\n");
    for (int d = 1; d < 24; d++) {
      pairs.append("d%s,d%s\n".formatted(d - 1, d));
    }
    return JobCall.of(
        "estimate " + words + " {} --covariates x --neighbours {} --no-report --out {}",
        file,
        Fixtures.write(folder.resolve("pairs.csv"), pairs.toString()),
        folder.resolve("out" + ++fits));
  }

  private List<Map<String, String>> fit(Path file, String words) {
    call(file, words).succeeded();
    return Rows.read(folder.resolve("out" + fits + "/estimates.csv"));
  }

  @ParameterizedTest
  @CsvSource({"bym2, true", "bym2, false", "fh-eblup, true", "fh-spatial, false", "fh, true"})
  void zerosAndOnesAreUsedAndExactRowsAreKept(String method, boolean hasSizes) {
    List<Map<String, String>> rows = fit(rates(1, hasSizes), method + LOGIT + " --aggregate all");
    for (Map<String, String> row : rows) {
      assertThat(row.get("sampled")).isEqualTo(String.valueOf(!"d3".equals(row.get("domain"))));
      assertThat(Rows.number(row, "lower")).isBetween(1e-4, Rows.number(row, "estimate"));
      assertThat(Rows.number(row, "upper")).isBetween(Rows.number(row, "estimate"), 0.999);
    }
    Baselines.assertClose(Rows.number(rows.get(2), "estimate"), 5.0 / 30, "exact");
    assertThat(Rows.number(rows.get(2), "sd")).isZero();
    Map<String, String> nation = Rows.read(folder.resolve("out1/aggregates.csv")).get(0);
    double sum = 0;
    double sds = 0;
    for (Map<String, String> row : rows) {
      sum += Rows.number(row, "estimate");
      sds += Rows.number(row, "sd");
    }
    Baselines.assertClose(Rows.number(nation, "estimate"), sum / 24, "nation");
    assertThat(Rows.number(nation, "sd")).isBetween(sds / 24 / 5, sds / 24);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void percentagesGivePercentages(boolean hasSizes) {
    List<Map<String, String>> shares = fit(rates(1, hasSizes), "fh-eblup" + LOGIT);
    List<Map<String, String>> percentages = fit(rates(100, hasSizes), "fh-eblup" + LOGIT);
    for (int d = 0; d < shares.size(); d++) {
      for (String column : List.of("estimate", "sd", "lower", "upper")) {
        Baselines.assertClose(
            Rows.number(percentages.get(d), column), 100 * Rows.number(shares.get(d), column), d);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bym2", "fh-eblup"})
  void textbookIsTheDeltaMethod(String method) {
    StringBuilder text = new StringBuilder("domain,estimate,variance,x\n");
    Path file = rates(1, true);
    for (Map<String, String> row : Rows.read(file)) {
      double p = Rows.number(row, "estimate");
      double variance = Rows.number(row, "variance") / Math.pow(p * (1 - p), 2);
      String cells = variance > 0 ? Math.log(p / (1 - p)) + "," + variance : ",";
      text.append("%s,%s,%s\n".formatted(row.get("domain"), cells, row.get("x")));
    }
    String words = method + " --set textbook=yes";
    List<Map<String, String>> logits =
        fit(Fixtures.write(folder.resolve("logits.csv"), text.toString()), words);
    List<Map<String, String>> shares = fit(file, words + LOGIT);
    for (int d = 0; d < shares.size(); d++) {
      Map<String, String> row = shares.get(d);
      assertThat(row.get("sampled")).isEqualTo(String.valueOf(d > 3));
      Baselines.assertClose(Rows.number(row, "logit"), Rows.number(logits.get(d), "estimate"), d);
      Baselines.assertClose(Rows.number(row, "logit_sd"), Rows.number(logits.get(d), "sd"), d);
      assertThat(Rows.number(row, "upper"))
          .isCloseTo(1 / (1 + Math.exp(-Rows.number(logits.get(d), "upper"))), within(1e-8));
    }
  }

  @Test
  void degreesOfFreedomDoForSizes() {
    assertThat(fit(rates(1, false), "fh-eblup --column df=other" + LOGIT).get(0))
        .containsKey("effective_n");
  }

  @Test
  void correlatedErrorsWidenTheLogitsIntervals() {
    Path file = rates(1, true);
    List<Map<String, String>> rows = Rows.read(file);
    double[] sds = new double[2];
    for (int run = 0; run < 2; run++) {
      StringBuilder text = new StringBuilder("domain_a,domain_b,covariance\n");
      for (int a = 5; a < 24; a += 2) {
        for (int b = 5; b < a; b += 2) {
          double product =
              Rows.number(rows.get(a), "variance") * Rows.number(rows.get(b), "variance");
          text.append("d%s,d%s,%s\n".formatted(a, b, 0.8 * run * Math.sqrt(product)));
        }
      }
      Path pairs = Fixtures.write(folder.resolve("covariances.csv"), text.toString());
      JobCall.ok(
          "estimate fhcor {} --covariance {} --no-report --out {}" + LOGIT,
          file,
          pairs,
          folder.resolve("run" + run));
      sds[run] =
          Rows.number(Rows.read(folder.resolve("run" + run + "/estimates.csv")).get(5), "logit_sd");
    }
    assertThat(sds[1]).isGreaterThan(sds[0]);
  }

  @Test
  void badInputGetsItsCause() {
    call(rates(1, true), "binomial" + LOGIT).isRefused("does not take --transform logit");
    call(rates(1000, true), "bym2" + LOGIT).isRefused("is not a percentage");
    call(rates(1, false), "bym2 --derive variance=1e4*variance" + LOGIT)
        .isRefused("most variances are above");
    call(rates(1, true), "bym2 --derive estimate=0 --derive variance=0" + LOGIT)
        .isRefused("same end of its range");
  }
}
