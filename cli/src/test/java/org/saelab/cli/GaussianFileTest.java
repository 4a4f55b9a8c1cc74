package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianFileTest {
  private static final String FLAT =
      "domain,estimate,variance,ni,twice\n"
          + "a,10,1,1,2\n"
          + "b,10.1,1,2,4\n"
          + "c,9.9,1,3,6\n"
          + "d,10.05,1,4,8\n"
          + "e,9.95,1,6,12\n";

  @TempDir Path folder;

  private Cli fit(String method, String text, String options) {
    return Cli.call(
        "estimate " + method + " {} --no-report --out {}" + options,
        Cli.write(folder.resolve("in.csv"), text),
        folder.resolve("out"));
  }

  @Test
  void zeroModelVarianceGivesTheMeanAndAWarning() {
    assertThat(fit("fh-eblup", FLAT, "").err()).contains("model variance is estimated as zero");
    assertThat(Cli.rows(folder.resolve("out/estimates.csv")))
        .hasSize(5)
        .allMatch(row -> row.get("estimate").equals("10") && row.get("sd").equals("1"));
    fit("fh", FLAT, "").isRefused("--out");
  }

  @Test
  void badRegressionsAreRefused() {
    fit("fh", FLAT, " --covariates ni,twice").isRefused("'twice'", "redundant");
    fit("fh", FLAT, " --covariates factor(ni)").isRefused("5 sampled domains for 5 coefficients");
    fit("fh", FLAT.replace("b,10.1,1", "b,10.1,-1"), "").isRefused("row 3", "negative");
    fit("fh", FLAT.replace("b,10.1", "b,0"), " --transform log").isRefused("row 3", "not positive");
    fit("fh", FLAT + "f,,,7,1\n", " --covariates factor(ni)").isRefused("row 7", "'7'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fh-eblup", "fh", "fh-v", "fhs", "fhsc"})
  void vanishingVarianceIsNoCertainty(String method) {
    assertThat(fit(method, FLAT + "f,14,1e-26,1,1\n", "").err()).contains("row 7", "vanishing");
    assertThat(Cli.number(Cli.rows(folder.resolve("out/estimates.csv")).get(5), "sd"))
        .isGreaterThan(0.1);
  }

  /**
   * The chains see the same standardised data, but for rounding, so they agree far within their own
   * error.
   */
  @ParameterizedTest
  @CsvSource({"fh-eblup", "fh", "fh-v", "fhs", "fhsc", "mfh", "fh-by-group"})
  void unitAndOriginChangeOnlyTheUnitAndOrigin(String method) {
    var rows = Cli.rows(Cli.ROOT.resolve("reference/deviation/data.csv"));
    List<double[]> answers = new ArrayList<>();
    for (double factor : new double[] {1, 1e-6, 1e9}) {
      String text =
          rows.stream()
              .map(
                  row ->
                      String.join(
                          ",",
                          row.get("domain"),
                          "" + factor * (Cli.number(row, "estimate") + (factor == 1 ? 0 : 500)),
                          "" + factor * factor * Cli.number(row, "variance"),
                          row.get("n"),
                          "" + (Cli.number(row, "x") - (factor == 1 ? 0 : 70)) / factor,
                          row.get("domain").substring(2)))
              .collect(Collectors.joining("\n", "domain,estimate,variance,n,x,group\n", ""));
      Cli.ok(
          "estimate " + method + " {} --covariates x --no-report --draws 2000 --out {}",
          Cli.write(folder.resolve("in.csv"), text),
          folder.resolve("o" + factor));
      answers.add(
          Cli.rows(folder.resolve("o" + factor + "/estimates.csv")).stream()
              .mapToDouble(row -> Cli.number(row, "estimate") / factor - (factor == 1 ? 0 : 500))
              .toArray());
      assertThat(answers.get(answers.size() - 1)).containsExactly(answers.get(0), within(1e-5));
    }
  }

  @Tag("real-data")
  @ParameterizedTest
  @CsvSource({"reml, REML", "ml, ML", "moments, FH"})
  void eblupOfTheMilkDataEqualsRsSae(String method, String theirs) {
    Cli.ok(
        "estimate fh-eblup {} --out {} --no-report --column domain=SmallArea --column estimate=yi"
            + " --column se=SD --covariates factor(MajorArea) --set method={}",
        Cli.realData("milk/milk.csv"),
        folder,
        method);
    var ours = Cli.rows(folder.resolve("estimates.csv"));
    var expected =
        Cli.rows(Cli.realData("milk/reference.csv")).stream()
            .filter(row -> row.get("method").equals(theirs))
            .toList();
    assertThat(ours.stream().mapToDouble(row -> Cli.number(row, "estimate")).toArray())
        .containsExactly(
            expected.stream().mapToDouble(row -> Cli.number(row, "eblup")).toArray(), within(1e-9));
    assertThat(ours.stream().mapToDouble(row -> Math.pow(Cli.number(row, "sd"), 2)).toArray())
        .containsExactly(
            expected.stream().mapToDouble(row -> Cli.number(row, "mse")).toArray(), within(1e-9));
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
        Cli.write(
            folder.resolve("pairs.csv"),
            "domain_a,domain_b,covariance\n" + pairs.replace(';', '\n'));
    String text = "domain,group,estimate,variance\na,g,1,1\nb,g,2,1\nc,g,4,1\nd,h,3,1\n";
    fit("mfhcor", text, " --covariance " + file).isRefused(named);
    fit("fh-by-group", text, "").isRefused("group 'h'", "too few");
  }
}
