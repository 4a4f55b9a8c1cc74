package org.saelab.core.display;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table to be read: labels on the left, then figures, which stay numbers until they are printed.
 *
 * @param name the stem of its file names
 * @param labelHeaders the headers of the columns of text
 * @param columns the columns of figures
 * @param notes sentences that go below it
 * @param hasLegend whether a line before the notes explains the marks in use
 */
public record DisplayTable(
    String name,
    Phrase title,
    List<String> labelHeaders,
    List<Column> columns,
    List<Row> rows,
    List<String> notes,
    boolean hasLegend) {

  /** A column of figures, with the format of those that have none of their own. */
  public record Column(Phrase header, Format format) {
    public static Column percent(String header, int decimals) {
      return percent(Phrase.of(header), decimals);
    }

    public static Column percent(Phrase header, int decimals) {
      return new Column(header, new Format(100, decimals, ""));
    }

    public static Column plain(String header, int decimals) {
      return plain(Phrase.of(header), decimals);
    }

    public static Column plain(Phrase header, int decimals) {
      return new Column(header, Format.fixed(decimals));
    }

    public static List<Column> plain(List<String> headers, int decimals) {
      return headers.stream().map(header -> plain(header, decimals)).toList();
    }

    /** Returns the decimals that show numbers of a size with four digits. */
    public static int decimalsFor(double size) {
      return size > 0 ? (int) Math.max(0, Math.min(12, 3 - Math.floor(Math.log10(size)))) : 2;
    }
  }

  /** A verdict that is printed beside a figure. */
  public enum Mark {
    NONE,
    /** It differs from the published value, and nothing explains that. */
    DIFFERS,
    /** It differs from the published value, and a reconstruction agrees. */
    EXPLAINED,
    /** An audit has shown it to be past its limit. */
    PAST_LIMIT,
    /** An audit has not. */
    NOT_PAST_LIMIT
  }

  /**
   * A value, its Monte Carlo error and the published value; each is NaN where there is none.
   *
   * @param format null for that of its column
   */
  public record Entry(
      double value, double mcse, double published, Mark mark, @Nullable Format format) {
    public static Entry of(double value) {
      return of(value, Double.NaN);
    }

    public static Entry of(double value, double mcse) {
      return new Entry(value, mcse, Double.NaN, Mark.NONE, null);
    }

    public Entry beside(double publishedValue) {
      return new Entry(value, mcse, publishedValue, mark, format);
    }

    public Entry marked(Mark verdict) {
      return new Entry(value, mcse, published, verdict, format);
    }

    public Entry in(Format own) {
      return new Entry(value, mcse, published, mark, own);
    }
  }

  /**
   * One line of the table.
   *
   * @param words the labels as a report has them; see {@link Phrase}
   */
  public record Row(List<String> labels, List<String> words, List<Entry> entries) {
    public Row(List<String> labels, List<Entry> entries) {
      this(labels, labels, entries);
    }
  }

  public DisplayTable(
      String name,
      Phrase title,
      List<String> labelHeaders,
      List<Column> columns,
      List<Row> rows,
      List<String> notes) {
    this(name, title, labelHeaders, columns, rows, notes, /* hasLegend= */ true);
  }

  public DisplayTable(
      String name,
      String title,
      List<String> labelHeaders,
      List<Column> columns,
      List<Row> rows,
      List<String> notes) {
    this(name, Phrase.of(title), labelHeaders, columns, rows, notes);
  }

  public DisplayTable named(String otherName, String otherTitle) {
    return new DisplayTable(
        otherName, Phrase.of(otherTitle), labelHeaders, columns, rows, notes, hasLegend);
  }

  /** Returns this table with just these sentences below it, and no legend. */
  public DisplayTable withOnlyNotes(List<String> own) {
    return new DisplayTable(name, title, labelHeaders, columns, rows, own, /* hasLegend= */ false);
  }

  /** Returns the headers of the labels, and then those of the figures. */
  public List<String> headers() {
    return Stream.concat(labelHeaders.stream(), columns.stream().map(one -> one.header().keys()))
        .toList();
  }

  /** Returns the largest size of a column's finite values, or 1 if it has none. */
  public static double largest(List<Row> rows, int column) {
    return rows.stream()
        .mapToDouble(row -> Math.abs(row.entries().get(column).value()))
        .filter(Double::isFinite)
        .max()
        .orElse(1);
  }
}
