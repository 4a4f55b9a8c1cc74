package org.saelab.reports.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.Format;
import org.saelab.core.display.SixNumbers;

class TableFormatsTest {
  private static final DisplayTable TABLE =
      new DisplayTable(
          "errors",
          "Errors",
          List.of("Estimator"),
          List.of(DisplayTable.Column.percent("CV", 1), DisplayTable.Column.plain("n", 0)),
          List.of(
              row(
                  "direct",
                  DisplayTable.Entry.of(0.12345, 0.004)
                      .beside(0.1)
                      .marked(DisplayTable.Mark.DIFFERS),
                  1200),
              row("com", DisplayTable.Entry.of(0.05), 30)),
          List.of("A note."));

  private static DisplayTable.Row row(String label, DisplayTable.Entry cv, double size) {
    return new DisplayTable.Row(List.of(label), List.of(cv, DisplayTable.Entry.of(size)));
  }

  private static DisplayTable labelled(String label) {
    return new DisplayTable(
        "name",
        "Title",
        List.of("Label"),
        TABLE.columns(),
        List.of(row(label, DisplayTable.Entry.of(1), 1)),
        List.of());
  }

  private static String markdown(DisplayTable table) {
    return TableFormats.markdown(table, TableFormats.grid(table));
  }

  @Test
  void entryWithItsOwnFormatHasItsUnitOnceAndItsLimitMarkedAfterTheError() {
    DisplayTable.Entry entry = DisplayTable.Entry.of(0.125, 0.02).in(Format.PERCENT);
    DisplayTable table =
        new DisplayTable(
            "name",
            "Title",
            List.of("Label"),
            TABLE.columns(),
            List.of(row("a", entry.marked(DisplayTable.Mark.PAST_LIMIT), 1)),
            List.of());

    assertThat(TableFormats.grid(table).get(1)).containsExactly("a", "12.5 ±2.0%*", "1");
  }

  @Test
  void textAlignsValuesAndExplainsItsMarks() {
    assertThat(TableFormats.text(TABLE))
        .isEqualTo(
            """
            Errors
            Estimator                 CV      n
            -----------------------------------
            direct     12.3 ±0.4 (10.0)*  1,200
            com         5.0                  30
            ± Monte Carlo standard error; (published value); * differs from it.
            A note.
            """);
  }

  @Test
  void csvIsUnroundedAndHasOnlyTheColumnsInUse() {
    assertThat(TableFormats.csv(TABLE))
        .isEqualTo(
            """
            Estimator,CV,CV mcse,CV published,n
            direct,12.345,0.4,10,1200
            com,5,,,30
            """);
  }

  @Test
  void markdownAndLatexPutLabelsLeftAndFiguresRight() {
    assertThat(markdown(TABLE))
        .contains("|---|--:|--:|\n| direct | 12.3 ±0.4 (10.0)\\* | 1,200 |\n");
    assertThat(TableFormats.latex(TABLE))
        .contains("{tabular}{lrr}", "{}direct & 12.3 $\\pm$0.4 (10.0)* & 1,200 \\\\\n");
  }

  @Test
  void tableWithoutMarksHasNoLegend() {
    assertThat(TableFormats.footnotes(labelled("a"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "50%_&, 50%\\_\\&, 50\\%\\_\\&",
    "<b>, \\<b\\>, \\textless{}b\\textgreater{}",
    "a|b, a\\|b, a\\textbar{}b",
    "$x^2$, \\$x^2\\$, \\$x\\textasciicircum{}2\\$",
    "\\it{~}, \\\\it{\\~}, \\textbackslash{}it\\{\\textasciitilde{}\\}",
    "[1]*, \\[1\\]\\*, [1]*"
  })
  void labelStaysText(String label, String markdown, String latex) {
    assertThat(markdown(labelled(label))).contains("\n| " + markdown + " | ");
    assertThat(TableFormats.latex(labelled(label))).contains("\n{}" + latex + " & ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Łódź; \\L{}\\'{o}d\\'{z}
          Iași; Ia\\textcommabelow{s}i
          Río; R\\'{\\i}o
          Ząbki; Z\\saelabtext{}{ą}{{\\fontencoding{T1}\\selectfont\\k{a}}}bki
          Nẵng; N\\saelabtext{}{ẵ}{\\saelabover{\\~{}}{\\u{a}}}ng
          Москва; \\saelabtext{М}{Москва}{Moskva}
          a--b; a-{}-b
          """)
  void nameKeepsItsAccentsInLatexOrGetsLatinLetters(String label, String latex) {
    assertThat(TableFormats.latex(labelled(label))).contains("\n{}" + latex + " & ");
  }

  @Provide
  Arbitrary<String> labels() {
    return Arbitraries.strings().withChars("a \\|&{}%\n\r\t").ofMaxLength(8);
  }

  @Property(seed = "1", tries = 300)
  void noLabelAddsARowOrAColumn(@ForAll("labels") String label) {
    DisplayTable plain = labelled("a");
    DisplayTable awkward = labelled(label);
    assertThat(TableFormats.text(awkward)).hasLineCount(4);
    assertThat(structure(markdown(awkward), "|\n")).isEqualTo(structure(markdown(plain), "|\n"));
    assertThat(structure(TableFormats.latex(awkward), "&%\n"))
        .isEqualTo(structure(TableFormats.latex(plain), "&%\n"));
  }

  /** Returns those of some marks in a text that no backslash escapes. */
  private static String structure(String text, String marks) {
    return text.replaceAll("\\\\.", "").replaceAll("[^" + marks + "]", "");
  }

  @ParameterizedTest
  @CsvSource({"12345, 0", "1000, 0", "999, 1", "1, 3", "0.012, 5", "1e-30, 12", "0, 2", "NaN, 2"})
  void decimalsShowFourDigits(double size, int decimals) {
    assertThat(DisplayTable.Column.decimalsFor(size)).isEqualTo(decimals);
  }

  @Test
  void sixNumbersLeaveOutWhatIsMissing() {
    DisplayTable table =
        new SixNumbers()
            .add("x", 0, new double[] {20, 1, Double.NaN, 4, 2, 3})
            .table("name", "Title", List.of());
    assertThat(table.rows())
        .map(row -> row.entries().get(0).value())
        .containsExactly(1.0, 2.0, 3.0, 6.0, 4.0, 20.0);
  }
}
