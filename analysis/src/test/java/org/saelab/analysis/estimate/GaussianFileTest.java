package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saelab.testing.Refusals.assertRefused;
import static org.saelab.testing.Rows.number;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.RecordingListener;
import org.saelab.testing.Rows;

/** The Fay-Herriot models, fitted to files. */
class GaussianFileTest {
  /** The estimates vary less than their sampling errors, and one covariate is twice the other. */
  private static final String FLAT =
      """
      domain,estimate,variance,ni,twice
      a,10,1,1,2
      b,10.1,1,2,4
      c,9.9,1,3,6
      d,10.05,1,4,8
      e,9.95,1,6,12
      """;

  private static final String TWO_GROUPS =
      """
      domain,group,estimate,variance
      a,g,1,1
      b,g,2,1
      c,g,4,1
      d,h,3,1
      """;

  @TempDir Path folder;

  private final RecordingListener listener = new RecordingListener();

  private FitRequest request(String method, String text) {
    return FitRequest.of(
            method, Fixtures.write(folder.resolve("in.csv"), text), folder.resolve("out"))
        .report(false);
  }

  private List<Map<String, String>> fit(FitRequest request) {
    return Rows.read(request.run(listener::warn).folder().resolve("estimates.csv"));
  }

  @Test
  void zeroModelVarianceGivesTheTextbookTheMeanAndAWarning() {
    assertThat(fit(request("fh-eblup", FLAT).set("textbook", "yes")))
        .hasSize(5)
        .allMatch(row -> row.get("estimate").equals("10") && row.get("sd").equals("1"));
    assertThat(listener.warnings()).contains("model variance is estimated as zero");
  }

  @Test
  void folderOfAnotherFitIsRefused() {
    fit(request("fh-eblup", FLAT));
    assertRefused(() -> fit(request("fh", FLAT)), "--out");
  }

  @Test
  void badRegressionsAreRefused() {
    assertRefused(() -> fit(request("fh", FLAT).covariates("ni,twice")), "'twice'", "redundant");
    assertRefused(
        () -> fit(request("fh", FLAT).covariates("factor(ni)")),
        "5 sampled domains for 5 coefficients");
    assertRefused(
        () -> fit(request("fh", FLAT.replace("b,10.1,1", "b,10.1,-1"))), "row 3", "negative");
    assertRefused(
        () -> fit(request("fh", FLAT.replace("b,10.1", "b,0")).transform("log")),
        "row 3",
        "not positive");
    assertRefused(
        () -> fit(request("fh", FLAT + "f,,,7,1\n").covariates("factor(ni)")), "row 7", "'7'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fh-eblup", "fh", "fh-v", "fhs", "fhsc"})
  void vanishingVarianceIsNoCertainty(String method) {
    var rows = fit(request(method, FLAT + "f,14,1e-26,1,1\n"));
    assertThat(listener.warnings()).contains("row 7", "vanishing");
    assertThat(number(rows.get(5), "sd")).isGreaterThan(0.1);
  }

  /**
   * The chains see the same standardised data, but for rounding, so they agree far within their own
   * error.
   */
  @ParameterizedTest
  @ValueSource(strings = {"fh-eblup", "fh", "fh-v", "fhs", "fhsc", "mfh", "fh-by-group"})
  void unitAndOriginChangeOnlyTheUnitAndOrigin(String method) {
    double[] plain = fitInOtherUnits(method, 1, 0, 0);
    assertThat(fitInOtherUnits(method, 1e-6, 500, -70)).containsExactly(plain, within(1e-5));
    assertThat(fitInOtherUnits(method, 1e9, 500, -70)).containsExactly(plain, within(1e-5));
  }

  /** Fits factor (y + shiftOfY) on (x + shiftOfX) / factor, and returns the estimates of y. */
  private double[] fitInOtherUnits(String method, double factor, double shiftOfY, double shiftOfX) {
    StringBuilder text = new StringBuilder("domain,estimate,variance,n,x,group\n");
    for (var row : Rows.read(Fixtures.inCheckout("reference/deviation/data.csv"))) {
      double estimate = factor * (number(row, "estimate") + shiftOfY);
      double variance = factor * factor * number(row, "variance");
      double x = (number(row, "x") + shiftOfX) / factor;
      String domain = row.get("domain");
      String group = domain.substring(2);
      text.append(
          "%s,%s,%s,%s,%s,%s\n".formatted(domain, estimate, variance, row.get("n"), x, group));
    }
    Path file = Fixtures.write(folder.resolve("in.csv"), text.toString());
    FitRequest request =
        FitRequest.of(method, file, folder.resolve("times" + factor))
            .covariates("x")
            .draws(2000)
            .report(false);
    return Arrays.stream(Rows.numbers(fit(request), "estimate"))
        .map(estimate -> estimate / factor - shiftOfY)
        .toArray();
  }

  @Tag("real-data")
  @ParameterizedTest
  @CsvSource({"reml, REML", "ml, ML", "moments, FH"})
  void eblupOfTheMilkDataEqualsRsSae(String method, String theirs) {
    var ours =
        fit(
            FitRequest.of("fh-eblup", Prerequisites.realData("milk/milk.csv"), folder)
                .column("domain", "SmallArea")
                .column("estimate", "yi")
                .column("se", "SD")
                .covariates("factor(MajorArea)")
                .set("method", method)
                .report(false));

    var expected =
        Rows.where(Rows.read(Prerequisites.realData("milk/reference.csv")), "method", theirs);
    double[] mses = Arrays.stream(Rows.numbers(ours, "sd")).map(sd -> sd * sd).toArray();
    assertThat(Rows.numbers(ours, "estimate"))
        .containsExactly(Rows.numbers(expected, "eblup"), within(1e-9));
    assertThat(mses).containsExactly(Rows.numbers(expected, "mse"), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,z,0.1|'z' is an unknown domain",
        "a,d,0.1|different groups",
        "a,b,0.1;b,a,0.2|two values",
        "a,b,0.9;b,c,0.9;a,c,-0.9|group 'g' is not positive"
      })
  void badCovarianceIsNamed(String pairs, String named) {
    Path file =
        Fixtures.write(
            folder.resolve("pairs.csv"),
            "domain_a,domain_b,covariance\n" + pairs.replace(';', '\n'));
    assertRefused(() -> fit(request("mfhcor", TWO_GROUPS).covariance(file)), named);
  }

  @Test
  void groupTooSmallForAModelOfItsOwnIsNamed() {
    assertRefused(() -> fit(request("fh-by-group", TWO_GROUPS)), "group 'h'", "too few");
  }
}
