package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saelab.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.core.request.Answer;
import org.saelab.studies.fit.FitRequest;
import org.saelab.tables.TableSteps;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.Programs;
import org.w3c.dom.NodeList;

/** A fit's page, maps, workbook and tables, as a browser, a spreadsheet and LaTeX meet them. */
class FitReportTest {
  private static final int AREAS = 48;
  private static final List<String> AWKWARD_NAMES =
      List.of("=1+1", "<script>alert(1)</script>", "50% & up_", "São Tomé");

  /** Searches, sorts and points as a reader would, and puts what it sees in the title. */
  private static final String READER =
      """
      <script>
      const column = at => [...document.querySelectorAll('.listing tbody tr')]
          .map(row => row.cells[at].textContent);
      const search = words => {
        const box = document.querySelector('.listing input');
        box.value = words;
        box.dispatchEvent(new Event('input'));
        return column(0).join(' ');
      };
      const seen = [search('sao tome'), search('<SCRIPT'), search('nowhere')];
      search('');
      const header = [...document.querySelectorAll('.listing th')]
          .find(one => one.textContent === 'Direct estimate');
      header.click();
      seen.push(column(0)[0], column(0).at(-1));
      header.click();
      seen.push(column(0)[0], column(0).at(-1));
      const area = document.querySelectorAll('.map')[2].querySelectorAll('use')[2];
      area.scrollIntoView({block: 'center'});
      const box = area.getBoundingClientRect();
      const at = {clientX: box.x + box.width / 2, clientY: box.y + box.height / 2, bubbles: true};
      document.elementFromPoint(at.clientX, at.clientY).dispatchEvent(new PointerEvent('pointermove', at));
      const shown = document.querySelector('.tip');
      seen.push(shown.hidden ? 'hidden' : shown.textContent);
      seen.push(document.documentElement.scrollWidth <= innerWidth);
      seen.push(performance.getEntriesByType('resource').length);
      document.title = seen.join('|');
      </script>
      """;

  private static final String COMPARE_WORKBOOK =
      """
      import csv, openpyxl
      book = openpyxl.load_workbook('fit/estimates.xlsx')
      header, *rows = book['Estimates'].rows
      saved = list(csv.DictReader(open('fit/estimates.csv', encoding='utf-8')))
      assert len(rows) == len(saved)
      for cells, row in zip(rows, saved):
          cells = {name.value: cell for name, cell in zip(header, cells)}
          for name, text in row.items():
              if name in ('domain', 'name', 'sampled'):
                  assert (cells[name].data_type, cells[name].value) == ('s', text.lstrip("'")), text
              else:
                  assert cells[name].value == (float(text) if text else None), (name, text)
          cv = float(row['sd']) / float(row['estimate'])
          assert abs(cells['cv'].value - cv) < 1e-9 and cells['cv'].number_format == '0.0%'
          assert cells['unreliable'].value == ('yes' if cv > 0.06 else 'no')
      print(book.sheetnames, sorted({row[5].value for row in rows}), rows[0][1].value)
      print([row[1].value for row in book['About'].rows if row[0].value == 'Command'])
      """;

  @TempDir Path folder;
  private Path data;
  private Path map;
  private Path out;
  private final List<String> warnings = new ArrayList<>();

  /** The areas are the squares of a grid. The last has no sample, and the map has one more. */
  @BeforeEach
  void writeInputs() {
    StringBuilder table = new StringBuilder("domain,name,estimate,se,x\n");
    StringJoiner features = new StringJoiner(",", "{\"features\":[", "]}");
    for (int d = 0; d <= AREAS; d++) {
      String code = String.format(Locale.ROOT, "%03d", d);
      String name = d < AWKWARD_NAMES.size() ? AWKWARD_NAMES.get(d) : "";
      String estimate = d == AREAS - 1 ? "" : String.valueOf(directEstimate(d));
      if (d < AREAS) {
        table.append(String.join(",", code, name, estimate, "2", d + "\n"));
      }
      features.add(square(code, d % 7, d / 7));
    }
    data = Fixtures.write(folder.resolve("areas.csv"), table.toString());
    map = Fixtures.write(folder.resolve("areas.geojson"), features.toString());
    out = folder.resolve("fit");
  }

  private static int directEstimate(int d) {
    return 8 + 2 * d + 4 * (d % 3);
  }

  static String square(String code, int x, int y) {
    return """
    {"properties": {"code": "%s", "NAME_2": "Square %s"}, "geometry": {"type": "Polygon",
     "coordinates": [[[%s, %s], [%s, %s], [%s, %s], [%s, %s], [%s, %s]]]}}
    """
        .formatted(code, code, x, y, x + 1, y, x + 1, y + 1, x, y + 1, x, y);
  }

  private FitRequest request() {
    return FitRequest.of("fh-eblup", data, out).covariates("x").map(map, "").cvThreshold(0.06);
  }

  private Answer fit(FitRequest request) {
    return request.run(warnings::add);
  }

  private String page() throws IOException {
    return Files.readString(out.resolve("report.html")).replaceAll("base64,[^\"]*", "");
  }

  @Test
  void pageCountsTheReliableDomainsAndEndsWithItsNotices() throws IOException {
    Answer result = fit(request());

    double[] estimates = result.table("estimates").values("estimate");
    double[] sds = result.table("estimates").values("sd");
    int before = 0;
    int after = 0;
    for (int d = 0; d < AREAS; d++) {
      before += d < AREAS - 1 && 2.0 / directEstimate(d) <= 0.06 ? 1 : 0;
      after += sds[d] / estimates[d] <= 0.06 ? 1 : 0;
    }
    assertThat(after).isGreaterThan(before).isLessThan(AREAS);
    assertThat(page())
        .containsSubsequence(
            "<h1>",
            "The method is fh-eblup",
            after + " of 48 domains have a coefficient of variation (CV) of at most 6%",
            "against " + before + " with the direct estimates",
            "class=\"map\"",
            "Normal plot of the residuals",
            "Bias: slope",
            "Variance between domains",
            "class=\"listing\"",
            "1 of the areas in areas.geojson are not in the data");
  }

  @Test
  void namesComeFromTheDataOrElseTheMapAndStayText() throws Exception {
    fit(request());

    assertThat(page())
        .contains("&lt;script&gt;alert(1)", "50% &amp; up_", "=1+1", "Square 004")
        .doesNotContain("<script>alert", "Square 000");
    NodeList titles =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(out.resolve("figures/map-direct.svg").toFile())
            .getElementsByTagName("title");
    assertThat(titles.getLength()).isEqualTo(AREAS + 1);
    assertThat(titles.item(1).getTextContent())
        .isEqualTo("<script>alert(1)</script> (001): 14.0, CV 14.3%");
    assertThat(titles.item(AREAS - 1).getTextContent())
        .isEqualTo("Square 047 (047): no direct estimate");
    assertThat(out.resolve("tables/estimates.md"))
        .content(StandardCharsets.UTF_8)
        .contains("\\<script\\>", "50% \\& up\\_");
    assertThat(out.resolve("estimates.csv")).content().contains(",'=1+1\n");
  }

  @Test
  void browserSearchesSortsAndShowsTheValueUnderThePointer() throws Exception {
    fit(request());
    Path page = out.resolve("report.html");

    assertThat(Programs.inBrowser(page))
        .as("the page's own script runs under its policy")
        .contains("Click a heading to sort.</span>")
        .doesNotContain("CONSOLE");
    assertThat(Programs.probed(page, READER))
        .contains("<title>003|001||000|047|044|047|50% &amp; up_ (002): 20.0, CV 10.0%|true|0<")
        .doesNotContain("CONSOLE");
  }

  @Test
  void anotherReaderFindsTheValuesOfTheCsvInTheWorkbook() throws Exception {
    String python = Prerequisites.pythonWith("openpyxl");
    fit(request());

    assertThat(Programs.output(folder, python, "-c", COMPARE_WORKBOOK))
        .contains("['Estimates', 'Parameters', 'About'] ['no', 'yes'] =1+1")
        .contains("saelab estimate fh-eblup", "--cv-threshold 0.06");
  }

  @Test
  void everyTableCompilesInLatexWithoutAPackage() throws Exception {
    Prerequisites.program("pdflatex");
    fit(request());
    StringBuilder document = new StringBuilder("\\documentclass{article}\n\\begin{document}\n");
    for (String table : List.of("estimates", "parameters", "diagnostics", "reliability")) {
      document.append("\\input{fit/tables/").append(table).append("}\n");
    }
    Fixtures.write(folder.resolve("all.tex"), document + "\\end{document}\n");

    assertThat(Programs.output(folder, "pdflatex", "-halt-on-error", "all.tex"))
        .contains("Output written")
        .doesNotContain("too large for page");
    assertThat(out.resolve("tables/estimates.tex"))
        .content(StandardCharsets.UTF_8)
        .contains("50\\% \\& up\\_", "\\textless{}script", "(continued)");
  }

  @Test
  void pageThatIsDrawnLaterIsTheSameAndNeedsNoInput() throws IOException {
    fit(request());
    String atOnce = page();
    out = folder.resolve("later");
    fit(request().report(false));
    assertThat(out.resolve("estimates.xlsx")).doesNotExist();
    Files.delete(map);
    Files.delete(data);

    Reports.rebuild(out, warnings::add);

    assertThat(page()).isEqualTo(atOnce);
    assertThat(out.resolve("estimates.xlsx")).exists();
  }

  @Test
  void folderTakesTheSameFitWithAMapOrAnotherThreshold() throws IOException {
    fit(FitRequest.of("fh-eblup", data, out).covariates("x").report(false));
    fit(request().map(map, "code").title("Rates <2026>"));
    assertThat(page()).contains("<h1>Rates &lt;2026&gt;", "at most 6%", "class=\"map\"");
  }

  @Test
  void shapefilesAttributesArePartOfAFitsIdentity() throws IOException {
    Path maps = Fixtures.copyFolder(Fixtures.inCheckout("reference/maps"), folder.resolve("maps"));
    Fixtures.write(data, "domain,estimate,se\n01,3,1\n02,9,1\n03,4,1\n04,7,1\n05,1,1\n06,5,1\n");
    FitRequest request =
        FitRequest.of("fh-eblup", data, out).neighbours(maps.resolve("plain.shp")).report(false);
    fit(request);
    fit(request);

    Path dbf = maps.resolve("plain.dbf");
    String rows = Files.readString(dbf, StandardCharsets.ISO_8859_1);
    Files.writeString(dbf, rows.replace(" 03 ", " 99 "), StandardCharsets.ISO_8859_1);
    assertRefused(() -> fit(request), out.toString());
  }

  @Test
  void nameThatExcelWouldTakeForAnEscapeIsGuarded() throws IOException {
    Fixtures.write(data, Files.readString(data).replace("São Tomé", "a_x0041_x0042_"));
    fit(request());

    try (FileSystem workbook = FileSystems.newFileSystem(out.resolve("estimates.xlsx"))) {
      assertThat(Files.readString(workbook.getPath("xl/sharedStrings.xml")))
          .contains("a_x005F_x0041_x005F_x0042_");
    }
  }

  @Test
  void mapThatCannotBeUsedIsRefusedBeforeAnythingIsWritten() {
    Path other =
        Fixtures.write(folder.resolve("other.json"), "{\"features\":[" + square("zz", 0, 0) + "]}");
    String listed = "Its properties are code (such as '";

    assertRefused(() -> fit(request().map(data, "")), "areas.csv", "not GeoJSON");
    assertRefused(() -> fit(request().map(map, "fips")), "no property 'fips'", listed, "NAME_2");
    assertRefused(() -> fit(request().map(map, "NAME_2")), "0 of the 48 domains", listed);
    assertRefused(() -> fit(request().map(other, "")), "no property matches", listed);
    assertRefused(() -> request().cvThreshold(20).build(), "0.2 for 20%");
    assertThat(out).doesNotExist();
  }

  @Test
  void mapOfFewOfTheDomainsGetsAWarningWithCounts() {
    Fixtures.write(map, "{\"features\":[" + square("001", 0, 0) + "]}");
    fit(request());
    assertThat(warnings).singleElement().asString().startsWith("47 of the 48 domains are not in");
  }

  @Test
  void reportThatCannotBeWrittenLeavesTheEstimatesAndTheWorkbook() throws IOException {
    fit(request().report(false));
    Files.delete(out.resolve("estimates.csv"));
    Files.createDirectories(out.resolve("report.html/taken"));

    fit(request());

    assertThat(warnings).anyMatch(warning -> warning.startsWith("the report could not be made"));
    assertThat(Files.readAllLines(out.resolve("estimates.csv"))).hasSize(AREAS + 1);
    assertThat(out.resolve("estimates.xlsx")).exists();
  }

  @Test
  void populationNamesItsDomainsOnlyWhereEachHasOneName() {
    StringBuilder units = new StringBuilder("domain,y,name,county\n");
    for (int unit = 0; unit < 24; unit++) {
      units.append("%s,%s,person %s,County %s\n".formatted(unit % 4, unit % 7, unit, unit % 4));
    }
    Path sample = Fixtures.write(folder.resolve("units.csv"), units.toString());
    FitRequest request = FitRequest.of("bhf", sample, out).population(sample).report(false);

    assertThat(fit(request).table("estimates").columns()).doesNotContainKey("name");
    assertThat(fit(request.column("name", "county")).table("estimates").cell(2, "name"))
        .isEqualTo("County 2");
    assertRefused(() -> fit(request.column("name", "name")), "has two names");
  }

  @Test
  @Tag("real-data")
  void countiesMakeOnePageUnderEightMegabytesWithTwoInsets() throws IOException {
    Path counties = Prerequisites.realData("acs-county-poverty/acs_county_poverty_2023.csv");
    fit(
        FitRequest.of("fh-eblup", counties, out)
            .column("domain", "fips")
            .steps(
                TableSteps.NONE.derive("estimate=pov_count/pop_2023").derive("se=pov_se/pop_2023"))
            .map(Prerequisites.realData("us-counties/counties.geojson"), "fips"));

    assertThat(Files.size(out.resolve("report.html"))).isLessThan(8_000_000);
    assertThat(page())
        .contains("Weston County, Wyoming (56045): 0.")
        .doesNotContain("not fit here");
    assertThat(Files.readString(out.resolve("figures/map-cv.svg")).split("class=\"inset\"", -1))
        .hasSize(3);
  }
}
