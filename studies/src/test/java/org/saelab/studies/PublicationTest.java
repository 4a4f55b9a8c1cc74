package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saelab.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.core.request.Answer;
import org.saelab.core.text.Numbers;
import org.saelab.reports.fit.Publication;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;

/** Percentages, labels, colour breaks and suppression, in every file that is published. */
class PublicationTest {
  private static final int AREAS = 16;
  private static final Publication SUPPRESSED =
      new Publication(/* percent= */ false, "", List.of(), OptionalDouble.of(0.2));

  @TempDir Path folder;
  private Path data;
  private Path map;
  private Path out;
  private final List<String> warnings = new ArrayList<>();

  /** Area a0 has a low rate with a large error in 2021 alone. The map has one area too many. */
  @BeforeEach
  void writeInputs() {
    StringBuilder table = new StringBuilder("domain,period,zone,units,estimate,se,x\n");
    StringJoiner features = new StringJoiner(",", "{\"features\":[", "]}");
    for (int d = 0; d <= AREAS; d++) {
      for (int year = 2019; year <= 2021 && d < AREAS; year++) {
        boolean isWeak = d == 0 && year == 2021;
        double x = isWeak ? -12 : d + year - 2019;
        double rate = 0.3 + 0.02 * x + 0.04 * Math.sin(d * d + 7 * year);
        table.append(
            "a%s,%s,z%s,100,%s,%s,%s\n".formatted(d, year, d % 2, rate, isWeak ? 0.05 : 0.01, x));
      }
      features.add(FitReportTest.square("a" + d, d % 4, d / 4));
    }
    data = Fixtures.write(folder.resolve("rates.csv"), table.toString());
    map = Fixtures.write(folder.resolve("areas.geojson"), features.toString());
    out = folder.resolve("fit");
  }

  private FitRequest request() {
    return FitRequest.of("rao-yu", data, out)
        .covariates("x")
        .map(map, "")
        .aggregate(List.of("zone"))
        .ranks(true);
  }

  private Answer fit(FitRequest request) {
    return request.run(warnings::add);
  }

  private void redraw(Publication publication) {
    Reports.rebuild(out, before -> publication, warnings::add);
  }

  private String read(String file) throws IOException {
    return Files.readString(out.resolve(file));
  }

  /** Returns the text of each published file, with the workbook unpacked and the page's images. */
  private Map<String, String> published() throws IOException {
    Map<String, String> texts = new TreeMap<>(Map.of("report.html", read("report.html")));
    Matcher image = Pattern.compile("base64,([^\"]*)").matcher(read("report.html"));
    while (image.find()) {
      texts.merge(
          "images",
          new String(Base64.getDecoder().decode(image.group(1)), StandardCharsets.UTF_8),
          String::concat);
    }
    for (String part : List.of("figures", "tables")) {
      try (Stream<Path> files = Files.list(out.resolve(part))) {
        for (Path file : files.toList()) {
          texts.put(part + "/" + file.getFileName(), Files.readString(file));
        }
      }
    }
    try (ZipFile book = new ZipFile(out.resolve("estimates.xlsx").toFile())) {
      for (ZipEntry entry : Collections.list(book.entries())) {
        texts.put(
            entry.getName(),
            new String(book.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return texts;
  }

  private String line(String file, String start) throws IOException {
    return read(file).lines().filter(line -> line.startsWith(start)).findFirst().orElseThrow();
  }

  @Test
  void suppressedEstimateAndItsChangeAreInNoPublishedFile() throws IOException {
    fit(request());
    String csv = read("estimates.csv");
    Map<String, String> before = published();
    List<String> secrets = new ArrayList<>();
    String estimate =
        csv.lines().filter(line -> line.matches("(a0,2021|2021,a0),.*")).findFirst().orElseThrow();
    for (String cell :
        (estimate + "," + line("changes.csv", "domain,a0,2020,2021")).split(",", -1)) {
      if (cell.matches("-?0\\.\\d{9,}")) {
        secrets.add(cell.substring(0, 10));
      }
    }
    assertThat(secrets).hasSizeGreaterThan(8);
    assertThat(String.join("", before.values())).contains(secrets);

    redraw(SUPPRESSED);

    published().forEach((file, text) -> assertThat(text).as(file).doesNotContain(secrets));
    assertThat(line("tables/estimates.md", "| a0 | Square a0 | 2021"))
        .matches(".*2021 \\| suppressed[ |]+");
    assertThat(line("tables/changes.md", "| a0 | Square a0 | domain | 2020"))
        .matches(".*2021 \\| suppressed[ |]+");
    assertThat(line("tables/changes.md", "| a0 | Square a0 | domain | 2019"))
        .doesNotContain("suppressed");
    for (String name : List.of("estimate-2021", "cv-2021", "direct-2021", "change")) {
      assertThat(read("figures/map-" + name + ".svg")).contains("(a0): suppressed<");
    }
    assertThat(read("report.html")).contains("1 of the 48 estimates", "--suppress 0.2");
    assertThat(read("estimates.csv")).isEqualTo(csv);

    Reports.rebuild(out, warnings::add);
    assertThat(read("report.html")).as("the folder remembers").contains("(a0): suppressed<");
    redraw(Publication.PLAIN);
    assertThat(read("report.html")).isEqualTo(before.get("report.html"));
  }

  @Test
  void tracesAreSetAsideUnderSuppressionAndChainsHaveTheirOwnSheet() throws IOException {
    Fixtures.write(
        data, Files.readString(data).replace("period", "year").replaceAll(".*,20(19|20),.*\n", ""));
    FitRequest request = FitRequest.of("fh", data, out).covariates("x").draws(200);
    fit(request);
    assertThat(published().get("xl/workbook.xml")).contains("\"MCMC diagnostics\"");

    fit(request.option("suppress", 0.2).report(false));
    assertThat(out.resolve("report.html")).doesNotExist();
    assertThat(out.resolve("figures")).isEmptyDirectory();
    redraw(SUPPRESSED);
    assertThat(published()).doesNotContainKeys("figures/traces.csv", "figures/traces.svg");
    redraw(Publication.PLAIN);
    assertThat(published()).containsKeys("figures/traces.csv", "figures/traces.svg");
    assertThat(out.resolve("unpublished")).doesNotExist();
  }

  @Test
  void sharesAreShownInPercentUnderALabelThatStaysText() throws IOException {
    Answer result =
        fit(
            request()
                .option("percent", true)
                .option("label", "<b>Poor & 5%")
                .option("breaks", "0.3,0.45"));

    assertThat(read("tables/estimates.md"))
        .contains(
            "| " + Numbers.fixed(100 * result.table("estimates").values("estimate")[5], 2) + "% |");
    assertThat(read("tables/estimates.tex")).contains("Poor \\& 5\\%");
    Map<String, String> published = published();
    for (String file :
        List.of(
            "report.html",
            "figures/map-estimate-2019.svg",
            "figures/residuals.svg",
            "xl/sharedStrings.xml")) {
      assertThat(published.get(file)).as(file).contains("Poor &amp; 5%").doesNotContain("<b>Poor");
    }
    assertThat(published.get("xl/workbook.xml")).contains("\"zone\"", "\"Nation\"", "\"Changes\"");
    assertThat(read("figures/map-estimate-2019.svg")).contains("up to 30%", "30% to 45%");
    assertThat(warnings).anyMatch(warning -> warning.contains("0.3,0.45 is taken as 30,45"));
  }

  @Test
  void periodsShareTheirColoursAndNoticesComeLast() throws IOException {
    fit(request());

    assertThat(legend("2019")).isEqualTo(legend("2021")).hasSize(7);
    assertThat(read("report.html"))
        .containsSubsequence(
            "for the nation in 2021",
            "a clear rise in",
            "Lowest rank",
            ">Notes</h2>",
            "are not in the data")
        .containsOnlyOnce("are not in the data");
  }

  private List<String> legend(String year) throws IOException {
    return read("figures/map-estimate-" + year + ".svg")
        .lines()
        .filter(line -> line.matches(".*>(up to|over|[\\d.]+ to) [\\d.]+</text>"))
        .toList();
  }

  @Test
  void badOptionsAreRefusedAndIdleOnesAreNamed() throws IOException {
    assertRefused(() -> request().option("suppress", 30).build(), "0.2 for 20%");
    assertRefused(() -> request().option("breaks", "2,1").build(), "rise");
    Fixtures.write(data, "domain,estimate,se\na,5,1\nb,9,1\nc,14,1\nd,20,1\ne,3,1\n");

    fit(FitRequest.of("fh-eblup", data, out).option("percent", true));

    assertThat(warnings).anyMatch(warning -> warning.startsWith("--percent has no effect"));
    assertThat(line("tables/estimates.md", "| a |")).doesNotContain("%");
  }
}
