package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.saelab.testing.Refusals.assertRefused;
import static org.saelab.testing.Rows.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The models for counts, fitted to files. */
class CountFileTest {
  private static final int DOMAINS = 50;
  private static final int ROW_OF_NATION = 54;

  @TempDir Path folder;

  private static String reference(String name) throws IOException {
    return Files.readString(Fixtures.inCheckout("reference/" + name + "/data.csv"));
  }

  /** Asks for a fit of a text saved as NAME.csv, into the folder NAME. */
  private FitRequest request(String method, String name, String text) {
    Path file = Fixtures.write(folder.resolve(name + ".csv"), text);
    return FitRequest.of(method, file, folder.resolve(name))
        .covariates("log(x)")
        .intercept(false)
        .report(false);
  }

  private static List<Map<String, String>> fit(FitRequest request) {
    return Rows.read(request.run(warning -> {}).folder().resolve("estimates.csv"));
  }

  private List<String> sortedEstimates(String method, String name, String text) {
    return fit(request(method, name, text).draws(200)).stream()
        .map(row -> row.get("estimate"))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cs", "cs-fv"})
  void convergedDomainsAddUpToTheNationOnAnyThreads(String method) throws IOException {
    var rows = fit(request(method, "one", reference("counts")).threads(1));

    assertThat(fit(request(method, "three", reference("counts")).threads(3)))
        .isEqualTo(rows)
        .allMatch(row -> number(row, "rhat") <= 1.01 && number(row, "ess_bulk") >= 400);
    double[] estimates = Rows.numbers(rows, "estimate");
    assertThat(Arrays.stream(estimates, 0, DOMAINS).sum())
        .isCloseTo(estimates[ROW_OF_NATION], withinPercentage(1e-5));
  }

  /** Doubling is exact, so the standardised covariate and the chains are the same to the bit. */
  @ParameterizedTest
  @CsvSource({"cs, counts", "cs-fv, counts", "mv, counts-monthly"})
  void unitOfACovariateChangesOnlyItsCoefficient(String method, String input) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String line : reference(input).lines().toList()) {
      String x = line.substring(line.lastIndexOf(',') + 1);
      text.append(
          line
              + ","
              + (x.equals("x") ? "big" : x.isEmpty() ? "" : 1024 * Double.parseDouble(x))
              + "\n");
    }
    var small =
        fit(request(method, "x", text.toString()).covariates("x").intercept(true).draws(50));
    var big =
        fit(request(method, "big", text.toString()).covariates("big").intercept(true).draws(50));

    assertThat(big).isEqualTo(small);
    assertThat(1024 * firstSlope("big")).isCloseTo(firstSlope("x"), withinPercentage(1e-3));
  }

  private double firstSlope(String covariate) {
    return Rows.read(folder.resolve(covariate + "/parameters.csv")).stream()
        .filter(row -> row.get("parameter").contains("beta[" + covariate + "]"))
        .mapToDouble(row -> number(row, "estimate"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void squaredCvIsKnownUnlessASettingSaysOtherwise() throws IOException {
    var usual = knownFit("usual", "no", "");
    var printed = knownFit("printed", "yes", "");
    assertThat(knownFit("a", "no", "cv2")).isEqualTo(usual).isNotEqualTo(printed);
    assertThat(knownFit("b", "yes", "cv2")).isEqualTo(usual);
    assertThat(knownFit("c", "no", "v")).isEqualTo(printed);
  }

  private List<Map<String, String>> knownFit(String name, String textbook, String known)
      throws IOException {
    FitRequest request = request("cs-fv", name, reference("counts")).priors("published").draws(50);
    var rows = fit(request.set("textbook", textbook).set("known", known));
    rows.forEach(row -> row.remove("flagged"));
    return rows;
  }

  @ParameterizedTest
  @ValueSource(strings = {"cs", "cs-fv"})
  void domainsAreFittedWithoutRegionsOrNation(String method) throws IOException {
    String domainsAlone = reference("counts").replaceAll("(?m)^(region|nation),.*\n", "");
    assertThat(fit(request(method, "domains", domainsAlone))).hasSize(DOMAINS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "D02,R1,-5,9,29,574069,0.1|'estimate'",
        "D02,R1,5,-9,29,574069,0.1|'variance'",
        "D02,R1,5,9,29,0,0.1|'offset'",
        "D02,R1,5,9,29,574069,0|'x'",
        "D02,R1,5,9,29,574069,|'x'",
        "D02,R9,5,9,29,574069,0.1|unknown region",
        "D01,R1,5,9,29,574069,0.1|duplicate"
      })
  void badRowIsNamed(String row, String named) throws IOException {
    FitRequest request = request("cs", "bad", reference("counts").replaceFirst("D02,.*", row));
    assertRefused(() -> fit(request), "bad.csv, row 3", named);
    assertThat(folder.resolve("bad")).doesNotExist();
  }

  @Test
  void orderAndSpellingOfMonthsChangeNothingButAGapDoes() throws IOException {
    String text = reference("counts-monthly");
    String respelt =
        text.replace("2018-01", "Jan 2018")
            .replace("2018-02", "2018M02")
            .replace("2018-03", "3/2018");
    List<String> lines = new ArrayList<>(respelt.lines().toList());
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));

    List<String> clean = sortedEstimates("mv", "clean", text);

    assertThat(sortedEstimates("mv", "shuffled", String.join("\n", lines))).isEqualTo(clean);
    assertThat(sortedEstimates("mv", "gap", text.replace("2018-06", "2018-09")))
        .isNotEqualTo(clean);
    assertThat(sortedEstimates("cs", "short", text.replaceFirst("2018-02,domain,D01.*\n", "")))
        .hasSize(clean.size() - 1);
  }

  @Test
  void ambiguousOrRepeatedMonthIsRefused() throws IOException {
    String text = reference("counts-monthly");
    assertRefused(
        () -> fit(request("mv", "a", text.replaceFirst("2018-01", "01/02/2018"))),
        "row 2",
        "ambiguous");
    assertRefused(
        () -> fit(request("mv", "b", text.replaceFirst("2018-02", "Jan 2018"))), "duplicate");
  }

  /** A level with one area a month lets the sd of φ come near 0, where a chain could stick. */
  @Test
  void longMonthlyChainKeepsMixing() throws IOException {
    FitRequest request =
        request("mv", "long", reference("counts-monthly"))
            .set("zero_counts", "drop")
            .chains(1)
            .draws(80_000);
    assertThat(fit(request)).isNotEmpty().allMatch(row -> number(row, "ess_bulk") > 4000);
  }
}
