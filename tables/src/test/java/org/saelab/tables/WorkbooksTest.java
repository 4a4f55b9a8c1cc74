package org.saelab.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.population.InputException;
import org.saelab.tables.cells.ReadOptions;

class WorkbooksTest {
  private static final String HEADER = row(text("a"), text("b"));

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String number(int value) {
    return "<c><v>" + value + "</v></c>";
  }

  private static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  /** Returns the parts of a workbook that has neither styles nor shared strings. */
  private static Map<String, String> parts(String settings, String rows, String merged) {
    Map<String, String> parts = new TreeMap<>();
    parts.put("[Content_Types].xml", "<Types/>");
    parts.put(
        "_rels/.rels",
        "<Relationships><Relationship Type='x/officeDocument'"
            + " Target='/xl/book.xml'/></Relationships>");
    parts.put(
        "xl/_rels/book.xml.rels",
        """
        <Relationships><Relationship Id='r1' Type='x/worksheet' Target='one.xml'/>
        <Relationship Id='r2' Type='x/styles' Target='styles.xml'/>
        <Relationship Id='r3' Type='x/sharedStrings' Target='strings.xml'/></Relationships>\
        """);
    parts.put(
        "xl/book.xml",
        "<workbook><sheets><sheet name='one' id='r1'/></sheets>" + settings + "</workbook>");
    parts.put(
        "xl/one.xml", "<worksheet><sheetData>" + rows + "</sheetData>" + merged + "</worksheet>");
    return parts;
  }

  private static Table read(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return TableReader.of(ReadOptions.DETECT, warning -> {})
        .parse(bytes.toByteArray(), "t.xlsx", List.of("a", "b"));
  }

  private static List<String> texts(Table table, int column) {
    return IntStream.range(0, table.rowCount()).mapToObj(row -> table.text(row, column)).toList();
  }

  private static Map<String, String> styled(String settings, String cell, int id, String code) {
    Map<String, String> parts = parts(settings, HEADER + row(cell, number(1)), "");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts><cellXfs><xf numFmtId='%s'/></cellXfs></styleSheet>"
            .formatted(code, id));
    return parts;
  }

  @ParameterizedTest
  @CsvSource({
    "57, , n, 43132, 2018-02-01",
    "31, , n, 43132, 2018-02-01",
    "81, , n, 43132, 2018-02-01",
    "164, [$-411]ggge\"x\"m, n, 43132, 2018-02-01",
    "164, bbbb-mm, n, 43132, 2018-02-01",
    "22, , n, 43132.5, 2018-02-01T12:00:00",
    "14, , n, 59, 1900-02-28",
    "164, General, n, 43132, 43132",
    "164, 0.00E+00, n, 43132, 43132",
    "164, [h]:mm, n, 1.5, 1.5",
    "55, , n, 0.5, 0.5",
    "14, , d, 2018-02-01T08:27:48.765Z, 2018-02-01",
    "0, , d, 2018-02-01, 2018-02-01",
    "16, , d, 2018-02-01, 1-Feb",
    "0, , b, 1, TRUE"
  })
  void cellIsWhatItsFormatShows(int id, String code, String type, String stored, String shown)
      throws IOException {
    String cell = "<c t='%s'><v>%s</v></c>".formatted(type, stored);
    assertThat(read(styled("", cell, id, code)).text(0, 0)).isEqualTo(shown);
  }

  @Test
  void daysMayCountFrom1904() throws IOException {
    assertThat(read(styled("<workbookPr date1904='1'/>", number(41670), 14, "")).text(0, 0))
        .isEqualTo("2018-02-01");
  }

  @Test
  void escapesAreDecodedOnceAndReadingGuidesLeftOut() throws IOException {
    Map<String, String> parts =
        parts("", HEADER + row(text("North_x000D_"), "<c t='s'><v>0</v></c>"), "");
    parts.put(
        "xl/strings.xml",
        "<sst><si><r><t>_x005F_x000D_</t></r><r><t>!</t></r><rPh><t>guide</t></rPh></si></sst>");
    Table table = read(parts);
    assertThat(List.of(table.text(0, 0), table.text(0, 1))).containsExactly("North", "_x000D_!");
  }

  @Test
  void formulaIsReadOnlyIfItWasCalculated() throws IOException {
    String rows =
        HEADER
            + row("<c><f t='array' ref='A2:A3'>B2:B3-B2:B3</f><v>0</v></c>", number(1))
            + row(number(0), number(2));
    assertThat(read(parts("<calcPr calcId='1'/>", rows, "")).numbers(0)).containsExactly(0, 0);
    Table table = read(parts("<calcPr fullCalcOnLoad='1'/>", rows, ""));
    assertThat(table.numbers(1)).containsExactly(1, 2);
    assertThatThrownBy(() -> table.numbers(0)).hasMessageContainingAll("row 2", "cell A2");
    assertThatThrownBy(() -> table.text(1, 0)).hasMessageContaining("cell A3");
  }

  private static Map<String, String> merged() {
    return parts(
        "",
        row(text("A title"))
            + HEADER
            + row(text("North"), number(7))
            + row("<c/>", number(8))
            + row(text("South"), number(9))
            + row(text("West"))
            + row(text("Berlin"))
            + row(number(5)),
        Stream.of("A1:B1", "A3:A4", "B5:B6", "A7:B7", "A8:B8")
            .map("<mergeCell ref='%s'/>"::formatted)
            .collect(Collectors.joining()));
  }

  @Test
  void mergedCellHoldsForAllThatItSpans() throws IOException {
    Table table = read(merged());
    assertThat(texts(table, 0)).containsExactly("North", "North", "South", "West", "Berlin", "5");
    assertThat(IntStream.range(0, 5).mapToObj(row -> table.text(row, 1)))
        .containsExactly("7", "8", "9", "9", "Berlin");
    assertThatThrownBy(() -> table.text(5, 1)).hasMessageContainingAll("row 8", "merged");
  }

  @Test
  @Timeout(60)
  void damagedXmlIsReadOrRefused() throws IOException {
    Random random = new Random(1);
    String letters = "019AZaz<>/':-. ";
    int refused = 0;
    for (int i = 0; i < 1000; i++) {
      Map<String, String> parts = i % 2 == 0 ? merged() : styled("", number(43132), 164, "d-mmm");
      String name =
          random.nextBoolean()
              ? "xl/one.xml"
              : List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
      StringBuilder xml = new StringBuilder(parts.getOrDefault(name, ""));
      xml.setCharAt(random.nextInt(xml.length()), letters.charAt(random.nextInt(letters.length())));
      parts.put(name, xml.toString());
      try {
        texts(read(parts), 0);
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 999);
  }

  @Test
  void workbookKeepsCodesDatesDigitsAndRowNumbers() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      var sheet = book.newWorksheet("data");
      sheet.value(0, 0, "A title");
      IntStream.range(0, 3)
          .forEach(
              column ->
                  sheet.value(2, column, List.of("Domain", "Period", "Estimate").get(column)));
      sheet.value(3, 0, 1001);
      sheet.style(3, 0).format("00000").set();
      sheet.value(3, 1, java.time.LocalDate.of(2018, 2, 1));
      sheet.style(3, 1).format("mmm-yy").set();
      sheet.value(3, 2, 1.234);
      sheet.value(5, 0, "007");
    }
    Table table =
        TableReader.of(ReadOptions.DETECT, warning -> {})
            .parse(bytes.toByteArray(), "t.xlsx", List.of("domain"));
    assertThat(List.of(table.text(0, 0), table.text(0, 1), table.text(1, 0)))
        .containsExactly("01001", "2018-02-01", "007");
    assertThat(Arrays.toString(table.numbers(table.column("estimate")))).isEqualTo("[1.234, NaN]");
    assertThat(table.line(1)).isEqualTo(6);
  }
}
