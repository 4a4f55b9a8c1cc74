package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.saelab.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.request.Answer;
import org.saelab.results.table.Sheet;
import org.saelab.studies.fit.FitRequest;
import org.saelab.tables.TableSteps;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Refusals;
import org.saelab.testing.Rows;

/** What the area-level methods do by default with a file's variances. */
class TreatedVariancesTest {
  private static final int ROWS = 24;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private int files;

  /** Noisy variances about 9 / n, with further columns whose cells are given for each row. */
  private Path areas(String moreHeaders, IntFunction<String> more) {
    StringBuilder text = new StringBuilder("domain,estimate,variance,x," + moreHeaders + "\n");
    for (int row = 0; row < ROWS; row++) {
      double y = 20 + row / 4.0 + 3 * Math.sin(7.0 * row);
      double v = 9.0 / size(row) * (1 + 0.8 * Math.cos(5.0 * row));
      text.append("d" + row + "," + y + "," + v + "," + row + "," + more.apply(row) + "\n");
    }
    return write(text.toString());
  }

  private static int size(int row) {
    return 2 + row % 6;
  }

  private Path write(String text) {
    return Fixtures.write(folder.resolve("areas" + files++ + ".csv"), text);
  }

  private Path edited(Path file, String pattern, String replacement) throws IOException {
    return write(Files.readString(file).replaceFirst(pattern, replacement));
  }

  private Answer fit(String method, Path file, UnaryOperator<FitRequest> options) {
    FitRequest request =
        FitRequest.of(method, file, folder.resolve("fit" + files++)).covariates("x").report(false);
    return options.apply(request).run(warnings::add);
  }

  private Answer fit(String method, Path file) {
    return fit(method, file, request -> request);
  }

  private void assertIsTheTextbooks(Answer fit, Path file) {
    Sheet printed =
        fit("fh-eblup", file, request -> request.set("textbook", "yes")).table("estimates");
    for (String column : List.of("estimate", "sd", "lower", "upper")) {
      assertThat(fit.table("estimates").values(column)).containsExactly(printed.values(column));
    }
  }

  @Test
  void variancesWithoutSizesOrMarkedAsSmoothedAreLeftAlone() {
    Path bare = areas("other", row -> "1");
    Answer unsized = fit("fh-eblup", bare);
    assertIsTheTextbooks(unsized, bare);
    assertThat(unsized.summary()).anyMatch(line -> line.contains("no column n or df"));
    Answer marked = fit("fh-eblup", areas("n,smoothed", row -> size(row) + ",TRUE"));
    assertIsTheTextbooks(marked, bare);
    assertThat(marked.summary()).anyMatch(line -> line.contains("marked as smoothed"));
    Path sized = areas("n", row -> "" + size(row));
    assertIsTheTextbooks(
        fit("fh-eblup", sized, request -> request.set("variances", "given")), bare);
  }

  @ParameterizedTest
  @CsvSource({"fh-eblup, n, 0", "fh-eblup, df, 1", "fh, n, 0", "fh-v, n, 0"})
  void variancesOfFewUnitsAreSmoothedOverTheirSizes(String method, String role, int less) {
    Answer fit = fit(method, areas(role, row -> "" + (size(row) - less)));
    double[] smoothed = fit.table("estimates").values("smoothed_variance");
    for (int row = 0; row < ROWS; row++) {
      assertThat(smoothed[row]).isCloseTo(9.0 / size(row), withinPercentage(25));
    }
    assertThat(fit.summary()).anyMatch(line -> line.contains("24 rows were smoothed"));
  }

  @Test
  void reportSaysWhatWasDoneAndShowsRawAgainstSmoothed() throws IOException {
    Answer fit =
        fit("fh-eblup", areas("n", row -> "" + size(row)), request -> request.report(true));
    assertThat(Files.readString(fit.folder().resolve("report.html")))
        .contains("24 rows were smoothed", "smoothed against raw");
  }

  @ParameterizedTest
  @CsvSource({
    "fh-eblup, none",
    "fh-eblup, log",
    "fh, none",
    "fh-v, log",
    "fhs, none",
    "fhsc, none"
  })
  void exactEstimateIsKept(String method, String transform) throws IOException {
    Path file =
        edited(
            areas("n,exact", row -> size(row) + "," + (row == 0)), "d0,[^,]*,[^,]*", "d0,33.5,0");
    Sheet fit =
        fit(method, file, request -> request.transform(transform).draws(200)).table("estimates");
    for (String column : List.of("estimate", "lower", "upper")) {
      assertThat(fit.values(column)[0]).isCloseTo(33.5, within(1e-12));
    }
    assertThat(fit.values("sd")[0]).isZero();
    assertThat(fit.values("sd")[1]).isPositive();
    assertThat(fit.cell(0, "sampled")).isEqualTo("true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"*****", "-555555555"})
  void controlledTotalIsKept(String mark) throws IOException {
    Path margins = edited(areas("other", row -> "1"), "variance", "moe");
    Sheet fit =
        fit("fh-eblup", edited(margins, "d0,[^,]*,[^,]*", "d0,33.5," + mark)).table("estimates");
    assertThat(fit.values("estimate")[0]).isEqualTo(33.5);
    assertThat(fit.values("sd")[0]).isZero();
  }

  /** Half of the rates are 0, and a fit that leaves them out has twice the mean. */
  @ParameterizedTest
  @ValueSource(strings = {"n", "other"})
  void ratesOfZeroStayInTheFit(String header) {
    StringBuilder text = new StringBuilder("domain,estimate,variance,x," + header + "\n");
    for (int row = 0; row < ROWS; row++) {
      double rate = row % 4 == 0 || row % 4 == 3 ? 0 : 0.1;
      text.append("d" + row + "," + rate + "," + rate * (1 - rate) / 9 + "," + row + ",10\n");
    }
    Sheet fit = fit("fh-eblup", write(text.toString())).table("estimates");
    assertThat(Arrays.stream(fit.values("estimate")).average().orElseThrow())
        .isCloseTo(0.05, within(0.015));
    assertThat(IntStream.range(0, ROWS).mapToObj(row -> fit.cell(row, "sampled")))
        .containsOnly("true");
  }

  /** Two domains in three have no event, and a few have many. */
  private Path mostlyZeros(double unit) {
    StringBuilder text = new StringBuilder("domain,estimate,variance,x,n\n");
    for (int row = 0; row < 60; row++) {
      double rate = row == 0 ? 0.3 : row % 3 == 0 ? (1 + row % 4) / 80.0 : 0;
      text.append(
          "d%s,%s,%s,%s,80\n"
              .formatted(row, unit * rate, unit * unit * rate * (1 - rate) / 79, row % 7));
    }
    return write(text.toString());
  }

  @Test
  void highRateAmongZerosKeepsItsLevelAndItsErrorOnAnyBase() {
    Sheet shares = fit("fh-eblup", mostlyZeros(1)).table("estimates");
    double se = Math.sqrt(0.3 * 0.7 / 79);
    assertThat(0.3).isBetween(shares.values("lower")[0], shares.values("upper")[0]);
    assertThat(shares.values("sd")[0]).isCloseTo(se, withinPercentage(30));
    assertThat(Arrays.stream(shares.values("lower")).min().orElseThrow()).isZero();
    for (double base : new double[] {100, 100_000}) {
      Sheet rates = fit("fh-eblup", mostlyZeros(base)).table("estimates");
      for (String column : List.of("estimate", "sd", "lower", "upper")) {
        assertThat(Arrays.stream(rates.values(column)).map(rate -> rate / base).toArray())
            .containsExactly(shares.values(column), within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fh-eblup", "fh"})
  void totalsWithZerosAndNoSizeKeepTheLargeOnes(String method) {
    StringBuilder text = new StringBuilder("domain,estimate,variance,x,n,statistic\n");
    for (int row = 0; row < 40; row++) {
      double total = row < 5 ? 0 : Math.pow(1.2, row);
      int n = 2 + row;
      text.append("d%s,%s,%s,%s,%s,total\n".formatted(row, total, total * total / n, row % 7, n));
    }
    Sheet fit = fit(method, write(text.toString())).table("estimates");
    assertThat(fit.values("estimate")[39]).isCloseTo(Math.pow(1.2, 39), withinPercentage(10));
    assertThat(Arrays.stream(fit.values("lower")).min().orElseThrow()).isNotNegative();
  }

  /** Half of the estimates are 0, as percentages and as amounts, and no sample size is known. */
  @ParameterizedTest
  @ValueSource(doubles = {10, 1000})
  void amountsOfZeroStayInTheFit(double amount) {
    StringBuilder text = new StringBuilder("domain,estimate,variance,x\n");
    for (int row = 0; row < ROWS; row++) {
      double y = row % 4 == 0 || row % 4 == 3 ? 0 : amount;
      text.append("d" + row + "," + y + "," + y * y + "," + row + "\n");
    }
    Sheet fit = fit("fh-eblup", write(text.toString())).table("estimates");
    assertThat(Arrays.stream(fit.values("estimate")).average().orElseThrow())
        .isCloseTo(amount / 2, withinPercentage(35));
  }

  @ParameterizedTest
  @ValueSource(strings = {"n", "other"})
  void varianceOfZeroIsExactInAGroupedModelOnlyIfGiven(String header) throws IOException {
    Path file =
        edited(areas("group," + header, row -> "g," + size(row)), "d0,[^,]*,[^,]*", "d0,33.5,0");

    Sheet fit = fit("fh-by-group", file, request -> request.draws(200)).table("estimates");
    assertThat(fit.values("estimate")[0]).isLessThan(31);
    assertThat(fit.values("sd")[0]).isGreaterThan(1);
    Sheet given =
        fit("fh-by-group", file, request -> request.draws(200).set("variances", "given"))
            .table("estimates");
    assertThat(given.values("estimate")[0]).isCloseTo(33.5, within(1e-9));
  }

  /** The sizes span a factor of 170, so one model variance for the totals would be far off. */
  @Test
  void correlatedTotalsAreModelledPerUnitOfSize() {
    StringBuilder totals =
        new StringBuilder("domain,estimate,variance,x,n,units,statistic,group\n");
    StringBuilder pairs = new StringBuilder("domain_a,domain_b,covariance\n");
    for (int row = 0; row < ROWS; row++) {
      double units = 20 * Math.pow(1.25, row);
      totals.append(
          "d%s,%s,%s,%s,5,%s,total,g\n"
              .formatted(
                  row,
                  units * (20 + 3 * Math.sin(7.0 * row)),
                  units * units,
                  units * (row % 5),
                  units));
      if (row % 2 == 1) {
        pairs.append("d%s,d%s,%s\n".formatted(row - 1, row, 0.6 * units * units / 1.25));
      }
    }
    Path file = write(totals.toString());
    Path none = write("domain_a,domain_b,covariance\nd0,d1,0\n");
    Path some = write(pairs.toString());

    double[] independent = fit("fh-by-group", file).table("estimates").values("sd");
    double[] uncorrelated =
        fit("fhcor", file, request -> request.covariance(none)).table("estimates").values("sd");
    double[] correlated =
        fit("fhcor", file, request -> request.covariance(some)).table("estimates").values("sd");
    for (int row = 0; row < ROWS; row++) {
      assertThat(uncorrelated[row]).isCloseTo(independent[row], withinPercentage(8));
      assertThat(correlated[row] / independent[row]).isBetween(0.8, 1.15);
    }
    Path impossible = write("domain_a,domain_b,covariance\nd0,d1,900\n");
    assertRefused(
        () -> fit("fhcor", file, request -> request.covariance(impossible)), "semi-definite");
  }

  @Test
  void populationCalledNIsNotTheSampleSize() {
    StringBuilder text = new StringBuilder("domain,n\n");
    for (int row = 0; row < ROWS; row++) {
      text.append("d" + row + "," + size(row) + "\n");
    }
    Path sizes = write(text.toString());
    Path populations = areas("N", row -> "5000");
    assertThat(
            fit(
                    "fh-eblup",
                    populations,
                    request -> request.steps(TableSteps.NONE.join(sizes.toString(), "domain")))
                .table("estimates")
                .values("sd"))
        .containsExactly(
            fit("fh-eblup", areas("n", row -> "" + size(row))).table("estimates").values("sd"));
    assertIsTheTextbooks(
        fit("fh-eblup", populations, request -> request.column("units", "N")), populations);
    assertThat(warnings).isEmpty();
    fit("fh-eblup", populations);
    assertThat(warnings).singleElement().asString().contains("--column units=N");
  }

  /** Every variance is three times p (1 − p) / (n − 1), but for the rates of 0. */
  @ParameterizedTest
  @ValueSource(strings = {"binomial", "fh-arcsine"})
  void modelsOfRatesPoolTheDesignEffect(String method) {
    StringBuilder text = new StringBuilder("domain,estimate,variance,x,n,df\n");
    for (int row = 0; row < ROWS; row++) {
      double rate = row % 5 / 10.0;
      text.append(
          "d" + row + "," + rate + "," + 3 * rate * (1 - rate) / 29 + "," + row + ",30,2\n");
    }
    for (double size :
        fit(method, write(text.toString())).table("estimates").values("effective_n")) {
      assertThat(size).isCloseTo(10, within(0.01));
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void modelVarianceOfZeroIsAdjustedUnlessTheTextbookIsAskedFor() {
    StringBuilder text = new StringBuilder("domain,estimate,variance,x\n");
    for (int row = 0; row < ROWS; row++) {
      text.append(
          "d"
              + row
              + ","
              + (row + (row % 4 == 0 || row % 4 == 3 ? 0.5 : -0.5))
              + ",1,"
              + row
              + "\n");
    }
    Path file = write(text.toString());
    // With t = 1 + A, the squares 6 and 22 degrees of freedom: 6 / t² − 22 / t + 1 / A = 0.
    double t = (28 + Math.sqrt(28 * 28 - 4 * 21 * 6)) / 42;
    assertThat(modelVariance(fit("fh-eblup", file))).isCloseTo(t - 1, within(1e-9));
    assertThat(warnings).isEmpty();
    assertThat(modelVariance(fit("fh-eblup", file, request -> request.set("textbook", "yes"))))
        .isZero();
  }

  private static double modelVariance(Answer fit) {
    var rows = Rows.read(fit.folder().resolve("parameters.csv"));
    return Rows.number(Rows.where(rows, "parameter", "model_variance").get(0), "estimate");
  }

  @Test
  void badFactsAreRefusedWithTheirCause() {
    for (String role : List.of("n", "df")) {
      Path negative = areas(role, row -> row == 3 ? "-2" : "5");
      Refusals.assertRefused(() -> fit("fh-eblup", negative), "row 5", role, "is negative");
    }
    Path exact = areas("exact", row -> row == 3 ? "yes" : "no");
    Refusals.assertRefused(() -> fit("fh", exact), "row 5", "exact", "positive variance");
    Path singles = areas("n", row -> "1");
    Refusals.assertRefused(() -> fit("fh-eblup", singles), singles + ": too few usable variances");
    Path words = areas("kind", row -> "tonnes");
    Refusals.assertRefused(
        () -> fit("fh-eblup", words, request -> request.column("statistic", "kind")),
        "'tonnes' is none of mean, total");
  }

  @Test
  void columnThatOnlyHasARolesNameIsPassedOver() {
    Path file = areas("Statistic,smoothed", row -> "Median rent,3.7");
    assertIsTheTextbooks(fit("fh-eblup", file), file);
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("does not get the role"));
  }

  @Tag("real-data")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void largeSamplesOfCountiesKeepTheirErrors(boolean asRates) {
    Path source =
        Fixtures.inCheckout("../shared/data/acs-county-poverty/acs_county_poverty_2023.csv");
    assumeTrue(Files.exists(source), "../shared/data is absent");
    StringBuilder text = new StringBuilder("domain,estimate,se,x,n\n");
    for (var county : Rows.read(source)) {
      double base = asRates ? Rows.number(county, "pop_2023") : 1;
      if (county.get("snap_2022").matches("\\d+")) {
        text.append(county.get("fips"));
        for (String column : List.of("pov_count", "pov_se", "snap_2022")) {
          text.append("," + Rows.number(county, column) / base);
        }
        text.append("," + county.get("hu_sample") + "\n");
      }
    }
    Path file = write(text.toString());
    double[] ours = fit("fh-eblup", file).table("estimates").values("sd");
    double[] printed =
        fit("fh-eblup", file, request -> request.set("textbook", "yes"))
            .table("estimates")
            .values("sd");
    long near =
        IntStream.range(0, ours.length)
            .filter(i -> Math.abs(ours[i] / printed[i] - 1) < 0.15)
            .count();
    assertThat(near).isGreaterThan(ours.length * 9L / 10);
  }
}
