package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The unit-level methods that resist outliers, on files. */
class RobustUnitsTest {
  private static final Path EBLUP = Fixtures.inCheckout("reference/rivals/robust-unit");
  private static final Path QUANTILE = Fixtures.inCheckout("reference/rivals/m-quantile");

  @TempDir Path folder;
  private int fits;

  private JobCall fit(String words, Path sample, Path data) {
    return JobCall.of(
        "estimate " + words + " {} --population {} --covariates x1,x2 --no-report --out {}",
        sample,
        data.resolve("population.csv"),
        folder.resolve("fit" + ++fits));
  }

  private JobCall fit(String words, Path data) {
    return fit(words, data.resolve("sample.csv"), data).succeeded();
  }

  private Path last() {
    return folder.resolve("fit" + fits);
  }

  private double[] column(String name) {
    return Rows.numbers(Rows.read(last().resolve("estimates.csv")), name);
  }

  private void assertColumn(String ours, Path answers, String theirs) {
    List<Map<String, String>> rows = Rows.read(last().resolve("estimates.csv"));
    for (Map<String, String> answer : Rows.read(answers)) {
      Baselines.assertClose(
          Rows.number(Baselines.matching(rows, answer), ours), Rows.number(answer, theirs), answer);
    }
  }

  /** Returns the robust EBLUP's reference sample with another y. */
  private Path withY(ToDoubleFunction<Map<String, String>> y) {
    StringBuilder text = new StringBuilder("domain,y,x1,x2\n");
    for (Map<String, String> unit : Rows.read(EBLUP.resolve("sample.csv"))) {
      text.append(
          "%s,%s,%s,%s\n"
              .formatted(
                  unit.get("domain"), y.applyAsDouble(unit), unit.get("x1"), unit.get("x2")));
    }
    return Fixtures.write(folder.resolve("sample" + fits + ".csv"), text.toString());
  }

  @Test
  void robustEblupAgreesWithTheReference() {
    fit("reblup --set textbook=yes", EBLUP);
    Path answers = EBLUP.resolve("sinha-rao.csv");
    Baselines.assertEstimates(last(), answers);
    assertColumn("model_mean", answers, "model_mean");
    assertColumn("effect", answers, "effect");
    Baselines.assertParameters(last(), EBLUP.resolve("sinha-rao-parameters.csv"));
  }

  @Test
  void quantilesAgreeWithTheReference() {
    Path answers = QUANTILE.resolve("m-quantile.csv");
    fit("m-quantile --set textbook=yes --set bootstrap=10", QUANTILE);
    Baselines.assertEstimates(last(), answers);
    assertColumn("q", answers, "q");
    assertColumn("bias_adjusted", answers, "bias_adjusted");
    List<Map<String, String>> lines = Rows.read(last().resolve("m-quantiles.csv"));
    List<Map<String, String>> expected = Rows.read(QUANTILE.resolve("m-quantile-parameters.csv"));
    assertThat(lines).hasSameSizeAs(expected);
    for (int row = 0; row < lines.size(); row++) {
      for (String name : List.of("q", "estimate")) {
        Baselines.assertClose(
            Rows.number(lines.get(row), name), Rows.number(expected.get(row), name), row);
      }
    }
    fit("m-quantile --set textbook=yes --set bias_correction=yes --set bootstrap=0", QUANTILE);
    assertColumn("estimate", answers, "bias_adjusted");
  }

  @Test
  void twoFoldFitWithoutABoundIsTheEblupByMaximumLikelihood() {
    Path data = Baselines.ROOT.resolve("two-fold");
    String words = " --psu subdomain --set textbook=yes --set bootstrap=0";
    fit("bhf --set method=ml" + words, data);
    double[] expected = column("estimate");
    fit("reblup --set k=1000" + words, data);
    assertThat(column("estimate")).containsExactly(expected, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reblup", "m-quantile"})
  void wildValueIsNamedAndMovesNoOtherDomainByItsSd(String method) {
    String words = method + " --set bootstrap=50";
    fit(words, EBLUP);
    double[] before = column("estimate");
    double[] sds = column("sd");
    Path wild = withY(unit -> unit.get("id").equals("13") ? 1e9 : Rows.number(unit, "y"));
    assertThat(fit(words, wild, EBLUP).succeeded().err()).contains("far from the model");
    double[] after = column("estimate");
    double[] sdsAfter = column("sd");
    for (int d = 1; d < before.length; d++) {
      assertThat(after[d]).isCloseTo(before[d], within(sds[d] + 1e-9));
      assertThat(sdsAfter[d]).isLessThanOrEqualTo(2 * sds[d]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"reblup", "m-quantile"})
  void valuesWithoutARobustScaleGetTheEblupOrTheirCause(String method) {
    List<ToDoubleFunction<Map<String, String>>> kinds =
        List.of(
            unit -> Rows.number(unit, "y") > 55 ? 1 : 0,
            unit -> Rows.number(unit, "x1") + Math.max(0, Rows.number(unit, "y") - 55));
    for (ToDoubleFunction<Map<String, String>> kind : kinds) {
      Path sample = withY(kind);
      fit("bhf", sample, EBLUP).succeeded();
      double[] expected = column("estimate");
      assertThat(fit(method, sample, EBLUP).succeeded().err()).contains("no robust scale");
      assertThat(column("estimate")).containsExactly(expected);
      fit(method + " --set textbook=yes", sample, EBLUP).isRefused("no robust scale");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"reblup", "m-quantile"})
  void followsTheUnitAndOriginOfYOnAnyThreads(String method) {
    String words = method + " --set bootstrap=20 --ranks --threads ";
    fit(words + 1, withY(unit -> Rows.number(unit, "y")), EBLUP).succeeded();
    double[] estimates = column("estimate");
    double[] sds = column("sd");
    double[] ranks = column("rank_upper");
    fit(words + 2, withY(unit -> 1000 * Rows.number(unit, "y") - 7), EBLUP).succeeded();
    double[] scaled = column("estimate");
    double[] scaledSds = column("sd");
    for (int d = 0; d < sds.length; d++) {
      Baselines.assertClose((scaled[d] + 7) / 1000, estimates[d], d);
      Baselines.assertClose(scaledSds[d] / 1000, sds[d], d);
    }
    assertThat(column("rank_upper")).containsExactly(ranks);
  }
}
