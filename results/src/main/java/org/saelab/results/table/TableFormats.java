package org.saelab.results.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.saelab.results.table.DisplayTable.Column;
import org.saelab.results.table.DisplayTable.Entry;
import org.saelab.results.table.DisplayTable.Row;

/** Writes a table as text, CSV, Markdown or LaTeX. Labels stay text in each. */
public final class TableFormats {
  private static final Pattern MARKDOWN_SPECIAL = Pattern.compile("[\\\\`*_\\[\\]<>|&~$#]");

  private TableFormats() {}

  public static String text(DisplayTable table) {
    List<List<String>> grid =
        table.grid().stream().map(row -> row.stream().map(TableFormats::oneLine).toList()).toList();
    int[] widths = new int[grid.get(0).size()];
    Arrays.setAll(widths, c -> grid.stream().mapToInt(row -> row.get(c).length()).max().orElse(0));
    StringBuilder out = new StringBuilder(oneLine(table.title())).append('\n');
    for (int r = 0; r < grid.size(); r++) {
      StringJoiner line = new StringJoiner("  ");
      for (int c = 0; c < widths.length; c++) {
        line.add(DisplayTable.pad(grid.get(r).get(c), widths[c], c >= table.labelHeaders().size()));
      }
      out.append(line.toString().stripTrailing()).append('\n');
      if (r == 0) {
        out.append("-".repeat(line.length())).append('\n');
      }
    }
    table.legend().forEach(note -> out.append(oneLine(note)).append('\n'));
    return out.toString();
  }

  /** Gives each value, error and published value a column of its own, unrounded. */
  public static String csv(DisplayTable table) {
    record Part(int column, String suffix, ToDoubleFunction<Entry> value) {}
    List<Part> parts = new ArrayList<>();
    for (int c = 0; c < table.columns().size(); c++) {
      parts.add(new Part(c, "", Entry::value));
      for (Part part :
          List.of(new Part(c, " mcse", Entry::mcse), new Part(c, " published", Entry::published))) {
        if (table.rows().stream()
            .anyMatch(
                row ->
                    !Double.isNaN(part.value().applyAsDouble(row.entries().get(part.column()))))) {
          parts.add(part);
        }
      }
    }
    StringBuilder out = new StringBuilder();
    CsvWriter csv = new CsvWriter(out).texts(table.labelHeaders());
    parts.forEach(part -> csv.text(table.columns().get(part.column()).header() + part.suffix()));
    csv.endRow();
    for (Row row : table.rows()) {
      csv.texts(row.labels());
      for (Part part : parts) {
        Column column = table.columns().get(part.column());
        csv.number(column.scale() * part.value().applyAsDouble(row.entries().get(part.column())));
      }
      csv.endRow();
    }
    return out.toString();
  }

  public static String markdown(DisplayTable table) {
    UnaryOperator<String> escape =
        text -> MARKDOWN_SPECIAL.matcher(squeezed(text)).replaceAll("\\\\$0");
    List<String> lines = new ArrayList<>();
    table
        .grid()
        .forEach(
            row ->
                lines.add(row.stream().map(escape).collect(Collectors.joining(" | ", "| ", " |"))));
    lines.add(
        1,
        "|" + "---|".repeat(table.labelHeaders().size()) + "--:|".repeat(table.columns().size()));
    String notes =
        table.legend().stream()
            .map(note -> "\n" + escape.apply(note) + "\n")
            .collect(Collectors.joining());
    return "**" + escape.apply(table.title()) + "**\n\n" + String.join("\n", lines) + "\n" + notes;
  }

  public static String latex(DisplayTable table) {
    StringBuilder out = new StringBuilder("\\begin{table}[htbp]\n\\centering\\small\n");
    out.append("\\caption{").append(tex(table.title())).append("}\n\\begin{tabular}{");
    out.append("l".repeat(table.labelHeaders().size()))
        .append("r".repeat(table.columns().size()))
        .append("}\n\\hline\n");
    List<List<String>> grid = table.grid();
    for (int r = 0; r < grid.size(); r++) {
      // The braces keep a leading [ or * from being read as part of the line break before it.
      out.append(
          grid.get(r).stream()
              .map(TableFormats::tex)
              .collect(Collectors.joining(" & ", "{}", " \\\\\n")));
      out.append(r == 0 || r == grid.size() - 1 ? "\\hline\n" : "");
    }
    out.append("\\end{tabular}\n");
    table
        .legend()
        .forEach(note -> out.append("\\par{\\footnotesize ").append(tex(note)).append("}\n"));
    return out.append("\\end{table}\n").toString();
  }

  private static String tex(String text) {
    StringBuilder out = new StringBuilder();
    for (char c : squeezed(text).toCharArray()) {
      out.append(
          switch (c) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '±' -> "$\\pm$";
            case '†' -> "$\\dagger$";
            default -> String.valueOf(c);
          });
    }
    return out.toString();
  }

  private static String squeezed(String text) {
    return oneLine(text).strip().replaceAll(" +", " ");
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
