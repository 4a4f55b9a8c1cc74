package org.saelab.core.display;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.saelab.core.text.Numbers;

/**
 * A table to be read: labels on the left, then figures.
 *
 * @param name the stem of its file names
 * @param labelHeaders the headers of the columns of text
 * @param columns the columns of figures
 * @param notes sentences that go below it
 */
public record DisplayTable(
    String name,
    String title,
    List<String> labelHeaders,
    List<Column> columns,
    List<Row> rows,
    List<String> notes) {
  /**
   * How a column of figures is shown.
   *
   * @param scale 100 to show shares as percentages, or else 1
   */
  public record Column(String header, double scale, int decimals) {
    public static Column percent(String header, int decimals) {
      return new Column(header, 100, decimals);
    }

    public static Column plain(String header, int decimals) {
      return new Column(header, 1, decimals);
    }

    public static List<Column> plain(List<String> headers, int decimals) {
      return headers.stream().map(header -> plain(header, decimals)).toList();
    }

    /** Returns the decimals that show numbers of a size with four digits. */
    public static int decimalsFor(double size) {
      return size > 0 ? (int) Math.max(0, Math.min(12, 3 - Math.floor(Math.log10(size)))) : 2;
    }

    String show(double value) {
      return Numbers.fixed(scale * value, decimals);
    }
  }

  /**
   * A value, its Monte Carlo error and the published value; each is NaN where there is none.
   *
   * @param differs whether the value differs from the published one, and nothing explains that
   * @param explained whether it differs, and a reconstruction agrees
   */
  public record Entry(
      double value, double mcse, double published, boolean differs, boolean explained) {
    /** Makes an entry that no reconstruction explains. */
    public Entry(double value, double mcse, double published, boolean differs) {
      this(value, mcse, published, differs, /* explained= */ false);
    }

    private String mark() {
      if (explained) {
        return "†";
      }
      return differs ? "*" : "";
    }

    public static Entry of(double value) {
      return of(value, Double.NaN);
    }

    public static Entry of(double value, double mcse) {
      return new Entry(value, mcse, Double.NaN, false);
    }
  }

  /** One line of the table. */
  public record Row(List<String> labels, List<Entry> entries) {}

  public DisplayTable named(String otherName, String otherTitle) {
    return new DisplayTable(otherName, otherTitle, labelHeaders, columns, rows, notes);
  }

  /** Returns the notes, after one that explains the marks in use. */
  public List<String> legend() {
    List<Entry> entries = rows.stream().flatMap(row -> row.entries().stream()).toList();
    List<String> marks = new ArrayList<>();
    if (entries.stream().anyMatch(entry -> !Double.isNaN(entry.mcse()))) {
      marks.add("± Monte Carlo standard error");
    }
    if (entries.stream().anyMatch(entry -> !Double.isNaN(entry.published()))) {
      marks.add("(published value)");
    }
    if (entries.stream().anyMatch(Entry::differs)) {
      marks.add("* differs from it");
    }
    if (entries.stream().anyMatch(Entry::explained)) {
      marks.add("† differs from it, and a reconstruction agrees with it");
    }
    return marks.isEmpty()
        ? notes
        : Stream.concat(Stream.of(String.join("; ", marks) + "."), notes.stream()).toList();
  }

  /** Returns the header and then each row as text, with the parts of a column's entries aligned. */
  public List<List<String>> grid() {
    List<List<String>> grid = new ArrayList<>();
    grid.add(new ArrayList<>(labelHeaders));
    rows.forEach(row -> grid.add(new ArrayList<>(row.labels())));
    for (int c = 0; c < columns.size(); c++) {
      Column column = columns.get(c);
      int at = c;
      List<Entry> entries = rows.stream().map(row -> row.entries().get(at)).toList();
      List<String> values = aligned(entries, entry -> column.show(entry.value()), true);
      List<String> errors =
          aligned(
              entries,
              entry -> Double.isNaN(entry.mcse()) ? "" : " ±" + column.show(entry.mcse()),
              false);
      List<String> published =
          aligned(
              entries,
              entry ->
                  Double.isNaN(entry.published())
                      ? ""
                      : " (" + column.show(entry.published()) + ")",
              true);
      List<String> marks = aligned(entries, Entry::mark, false);
      grid.get(0).add(column.header());
      for (int r = 0; r < rows.size(); r++) {
        grid.get(r + 1).add(values.get(r) + errors.get(r) + published.get(r) + marks.get(r));
      }
    }
    return grid;
  }

  private static List<String> aligned(
      List<Entry> entries, Function<Entry, String> part, boolean right) {
    List<String> parts = entries.stream().map(part).toList();
    int width = parts.stream().mapToInt(String::length).max().orElse(0);
    return parts.stream().map(text -> pad(text, width, right)).toList();
  }

  public static String pad(String text, int width, boolean right) {
    String space = " ".repeat(width - text.length());
    return right ? space + text : text + space;
  }
}
