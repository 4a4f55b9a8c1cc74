package org.saelab.reports.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Entry;
import org.saelab.core.display.DisplayTable.Mark;
import org.saelab.results.csv.CsvWriter;
import org.saelab.results.folder.AtomicFiles;

/** Writes a table as text, CSV, Markdown or LaTeX. Labels stay text in each. */
public final class TableFormats {
  private static final Pattern MARKDOWN_SPECIAL = Pattern.compile("[\\\\`*_\\[\\]<>|&~$#]");
  private static final Pattern GAPS = Pattern.compile("[\\p{Cc} ]+");

  private static final int WIDTH = 100;

  private TableFormats() {}

  /** Writes a table to a folder's tables/, as CSV, Markdown and LaTeX. */
  public static void write(Path folder, DisplayTable table) {
    write(folder, table, ".csv", csv(table));
    typeset(folder, table);
  }

  /** Writes only the Markdown and the LaTeX. */
  public static void typeset(Path folder, DisplayTable table) {
    List<List<String>> grid = grid(table);
    write(folder, table, ".md", markdown(table, grid));
    write(folder, table, ".tex", LatexTable.of(table, grid));
  }

  private static void write(Path folder, DisplayTable table, String extension, String text) {
    Path file = folder.resolve("tables").resolve(table.name() + extension);
    AtomicFiles.text(file, out -> out.write(text));
  }

  /** Lays a table out for the terminal. */
  public static String text(DisplayTable table) {
    List<List<String>> grid = grid(table);
    int[] widths = widths(grid);
    List<String> lines = new ArrayList<>(List.of(table.title().keys()));
    for (List<String> row : grid) {
      StringJoiner line = new StringJoiner("  ");
      for (int c = 0; c < widths.length; c++) {
        line.add(pad(row.get(c), widths[c], c >= table.labelHeaders().size()));
      }
      lines.add(line.toString().stripTrailing());
      if (lines.size() == 2) {
        lines.add("-".repeat(line.length()));
      }
    }
    lines.addAll(footnotes(table));
    lines.replaceAll(line -> line.replaceAll("\\p{Cc}", " "));
    return String.join("\n", lines) + "\n";
  }

  /** Breaks text into lines at its spaces, and indents all but the first. */
  public static String wrapped(String text, String indent) {
    StringBuilder lines = new StringBuilder();
    String rest = text.replaceAll("\\p{Cc}", " ");
    while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > indent.length()) {
      int end = rest.lastIndexOf(' ', WIDTH);
      lines.append(rest, 0, end).append('\n');
      rest = indent + rest.substring(end + 1);
    }
    return lines + rest;
  }

  /** Gives each value, error and published value a column of its own, unrounded. */
  public static String csv(DisplayTable table) {
    List<NumberColumn> columns = NumberColumn.of(table, " mcse", " published");
    StringBuilder out = new StringBuilder();
    CsvWriter csv = new CsvWriter(out).texts(table.labelHeaders());
    csv.texts(columns.stream().map(NumberColumn::header).toList()).endRow();
    for (int row = 0; row < table.rows().size(); row++) {
      csv.texts(table.rows().get(row).labels());
      for (NumberColumn column : columns) {
        csv.number(column.values()[row]);
      }
      csv.endRow();
    }
    return out.toString();
  }

  public static String latex(DisplayTable table) {
    return LatexTable.of(table, grid(table));
  }

  static String markdown(DisplayTable table, List<List<String>> grid) {
    List<String> lines = new ArrayList<>();
    for (List<String> row : grid) {
      StringJoiner line = new StringJoiner(" | ", "| ", " |");
      row.forEach(cell -> line.add(markdown(cell)));
      lines.add(line.toString());
    }
    lines.add(
        1,
        "|" + "---|".repeat(table.labelHeaders().size()) + "--:|".repeat(table.columns().size()));
    footnotes(table).forEach(note -> lines.add("\n" + markdown(note)));
    return "**" + markdown(table.title().keys()) + "**\n\n" + String.join("\n", lines) + "\n";
  }

  private static String markdown(String text) {
    return MARKDOWN_SPECIAL.matcher(squeezed(text)).replaceAll("\\\\$0");
  }

  /** Returns text on one line, with single spaces. */
  static String squeezed(String text) {
    return GAPS.matcher(text).replaceAll(" ").strip();
  }

  /** Returns a table's notes, after any legend of the marks in use. */
  public static List<String> footnotes(DisplayTable table) {
    List<Entry> entries = table.rows().stream().flatMap(row -> row.entries().stream()).toList();
    StringJoiner legend = new StringJoiner("; ");
    if (entries.stream().anyMatch(entry -> !Double.isNaN(entry.mcse()))) {
      legend.add("± Monte Carlo standard error");
    }
    if (entries.stream().anyMatch(entry -> !Double.isNaN(entry.published()))) {
      legend.add("(published value)");
    }
    if (entries.stream().anyMatch(entry -> entry.mark() == Mark.DIFFERS)) {
      legend.add("* differs from it");
    }
    if (entries.stream().anyMatch(entry -> entry.mark() == Mark.EXPLAINED)) {
      legend.add("† differs from it, and a reconstruction agrees with it");
    }
    List<String> notes = new ArrayList<>(table.notes());
    if (table.hasLegend() && legend.length() > 0) {
      notes.add(0, legend + ".");
    }
    return notes;
  }

  /** Returns the header and then each row as text, with the parts of a column's entries aligned. */
  public static List<List<String>> grid(DisplayTable table) {
    List<List<String>> grid = new ArrayList<>(List.of(table.headers()));
    table.rows().forEach(row -> grid.add(new ArrayList<>(row.labels())));
    for (int c = 0; c < table.columns().size(); c++) {
      int column = c;
      List<PrintedEntry> entries =
          table.rows().stream().map(row -> PrintedEntry.of(table, row, column)).toList();
      List<String> values = aligned(entries, PrintedEntry::value, true);
      List<String> errors = aligned(entries, one -> spaced(one.error()) + one.errorSign(), false);
      List<String> published = aligned(entries, one -> spaced(one.published()), true);
      List<String> signs = aligned(entries, PrintedEntry::publishedSign, false);
      for (int r = 0; r < entries.size(); r++) {
        grid.get(r + 1).add(values.get(r) + errors.get(r) + published.get(r) + signs.get(r));
      }
    }
    return grid;
  }

  /** Returns the length of each column's longest cell. */
  static int[] widths(List<List<String>> grid) {
    int[] widths = new int[grid.get(0).size()];
    Arrays.setAll(widths, c -> grid.stream().mapToInt(row -> row.get(c).length()).max().orElse(0));
    return widths;
  }

  private static String spaced(String part) {
    return part.isEmpty() ? "" : " " + part;
  }

  private static List<String> aligned(
      List<PrintedEntry> entries, Function<PrintedEntry, String> part, boolean right) {
    List<String> parts = entries.stream().map(part).toList();
    int width = parts.stream().mapToInt(String::length).max().orElse(0);
    return parts.stream().map(text -> pad(text, width, right)).toList();
  }

  private static String pad(String text, int width, boolean right) {
    return right ? StringUtils.leftPad(text, width) : StringUtils.rightPad(text, width);
  }
}
