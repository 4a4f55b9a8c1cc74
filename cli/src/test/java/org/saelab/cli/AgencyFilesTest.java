package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Workbooks and codes as people save them, from reference/cases, and the steps that prepare a
 * table.
 */
class AgencyFilesTest {
  private static final Path CASES = Cli.ROOT.resolve("reference/cases");
  private static final String TOTALS =
      "direct {} --out {} --y y --weight w --statistic total --domain ";

  @TempDir Path folder;

  private Cli fit(Path file, String out, String options) {
    return Cli.call(
        "estimate fh-eblup {} --out {} --no-report " + options, file, folder.resolve(out));
  }

  private List<String> column(String out, String header) {
    return Cli.column(folder.resolve(out + "/estimates.csv"), header);
  }

  @ParameterizedTest
  @CsvSource({
    "00-000, , 01-001",
    "00000at, , 01001",
    "date-dmmm, , 1-Feb",
    "17digits, , 1.1",
    "styled-xfd, , 1001",
    "hidden-first, --sheet old, 1001",
    "text-comma, --decimal comma, 1001"
  })
  void workbookGivesThePlainOnesEstimatesUnderTheCodesThatItShows(
      String name, String options, String firstCode) {
    fit(CASES.resolve("workbooks/plain.xlsx"), "plain", "").succeeded();
    fit(CASES.resolve("workbooks/" + name + ".xlsx"), "other", options == null ? "" : options)
        .succeeded();

    assertThat(column("other", "estimate")).isEqualTo(column("plain", "estimate"));
    assertThat(column("other", "domain")).startsWith(firstCode);
  }

  @Test
  void firstVisibleSheetIsRead() {
    fit(CASES.resolve("workbooks/hidden-first.xlsx"), "fit", "").succeeded();

    assertThat(column("fit", "direct")).startsWith("123.4");
  }

  @ParameterizedTest
  @CsvSource({"text-comma, --decimal", "formula-uncached, cell B3"})
  void doubtfulCellIsRefused(String name, String cause) {
    fit(CASES.resolve("workbooks/" + name + ".xlsx"), "fit", "").isRefused("row 3", cause);
  }

  @Test
  void numericCellIsItsNumberUnderAnyDecimalMark() {
    Cli.ok(
        TOTALS + "county --decimal comma",
        CASES.resolve("workbooks/decimal-comma.xlsx"),
        folder.resolve("out"));

    assertThat(Double.parseDouble(column("out", "estimate").get(0)))
        .isCloseTo(1.234 * 10.5 + 2.345 * 11.5, within(1e-9));
  }

  @Test
  void strayQuotationMarkGetsAWarning() {
    assertThat(
            Cli.ok(TOTALS + "county", CASES.resolve("codes/ditto.tsv"), folder.resolve("out"))
                .err())
        .contains("quotation mark");
  }

  @Test
  void twoFormsOfAnAccentAreOneDomain() {
    Cli.ok(TOTALS + "county", CASES.resolve("codes/accents.csv"), folder.resolve("out"));
    assertThat(column("out", "domain"))
        .map(code -> Normalizer.normalize(code, Normalizer.Form.NFC))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @Test
  void guardAgainstFormulasComesOffWhenOurOwnFileIsRead() throws IOException {
    Cli.ok(TOTALS + "band", CASES.resolve("codes/signs.csv"), folder.resolve("direct"));
    Path other =
        Cli.write(folder.resolve("x.csv"), "domain,x\n-5 to 0,1\n+1 yr,2\nother,4\nmore,3\n");
    Cli fitted =
        fit(
                folder.resolve("direct/estimates.csv"),
                "fit",
                "--on domain --covariates x --join " + other)
            .succeeded();

    assertThat(fitted.err()).doesNotContain("partner");
    assertThat(column("fit", "domain")).contains("-5 to 0", "+1 yr");
    assertThat(Files.readString(folder.resolve("fit/estimates.csv")))
        .contains("'-5 to 0")
        .doesNotContain("''");
  }

  @Test
  void stepsAndMarginsGiveTheFitOfATableThatWasPreparedByHand() {
    StringBuilder raw = new StringBuilder("fips,poor,margin,people,year\n");
    StringBuilder other = new StringBuilder("geoid,snap\n");
    StringBuilder clean = new StringBuilder("domain,estimate,se,x\n");
    for (int d = 1; d <= 8; d++) {
      raw.append("0%s,%s,%s,200,2023\n0%1$s,1,1,1,2022\n".formatted(d, d * d % 11 * 10, 1.96 * d));
      other.append("0%s,%s\n".formatted(d, d == 8 ? "" : d % 3));
      clean.append(
          d == 8 ? "" : "0%s,%s,%s,%s\n".formatted(d, d * d % 11 / 20.0, d / 200.0, d % 3));
    }
    Path joined = Cli.write(folder.resolve("other.csv"), other.toString());

    fit(Cli.write(folder.resolve("clean.csv"), clean.toString()), "clean", "--covariates x")
        .succeeded();
    Cli.ok(
        "estimate fh-eblup {} --out {} --no-report --column domain=fips --join {} --on fips=geoid"
            + " --where year==2023 --missing drop --derive estimate=poor/people --derive"
            + " moe=margin/people --confidence 0.95 --covariates snap",
        Cli.write(folder.resolve("raw.csv"), raw.toString()),
        folder.resolve("raw"),
        joined);

    assertThat(column("raw", "domain")).isEqualTo(column("clean", "domain"));
    for (int row = 0; row < 7; row++) {
      assertThat(Double.parseDouble(column("raw", "sd").get(row)))
          .isCloseTo(Double.parseDouble(column("clean", "sd").get(row)), withinPercentage(0.01));
    }
  }

  @Test
  void otherStepsDoNotOverwriteAFolder() {
    Path file = CASES.resolve("codes/signs.csv");
    Cli.ok(TOTALS + "band --derive y=2*y", file, folder.resolve("out"));

    Cli.call(TOTALS + "band --derive y=3*y", file, folder.resolve("out"))
        .isRefused("another command");
  }

  @Test
  void derivedErrorTakesThePlaceOfTheFilesVariance() {
    fit(CASES.resolve("workbooks/plain.xlsx"), "fit", "--derive se=2*sqrt(variance)").succeeded();

    assertThat(column("fit", "direct_variance")).startsWith("0.084");
  }
}
