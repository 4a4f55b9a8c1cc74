package org.saelab.reports.text;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * A table whose numbers are already rounded.
 *
 * @param labels how many of its columns, from the left, are labels
 * @param cells the header, and then each row
 */
public record TextTable(String title, int labels, List<List<String>> cells, List<String> notes) {
  private static final Pattern MARKDOWN_SPECIAL = Pattern.compile("[\\\\`*_\\[\\]<>|&~$#]");
  private static final Pattern GAPS = Pattern.compile("[\\p{Cc} ]+");

  public List<String> header() {
    return cells.get(0);
  }

  public List<List<String>> rows() {
    return cells.subList(1, cells.size());
  }

  public String markdown() {
    List<String> lines = new ArrayList<>();
    for (List<String> row : cells) {
      StringJoiner line = new StringJoiner(" | ", "| ", " |");
      row.forEach(cell -> line.add(markdown(cell)));
      lines.add(line.toString());
    }
    lines.add(1, "|" + "---|".repeat(labels) + "--:|".repeat(header().size() - labels));
    notes.forEach(note -> lines.add("\n" + markdown(note)));
    return "**" + markdown(title) + "**\n\n" + String.join("\n", lines) + "\n";
  }

  public String latex() {
    return new LatexTable(this).toString();
  }

  private static String markdown(String text) {
    return MARKDOWN_SPECIAL.matcher(squeezed(text)).replaceAll("\\\\$0");
  }

  /** Returns text on one line, with single spaces. */
  static String squeezed(String text) {
    return GAPS.matcher(text).replaceAll(" ").strip();
  }
}
