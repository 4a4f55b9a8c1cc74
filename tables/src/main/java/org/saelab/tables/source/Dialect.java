package org.saelab.tables.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.NumberStyle;
import org.saelab.tables.cells.Opening;
import org.saelab.tables.source.RowScanner.Row;

/**
 * Where a table starts in its file, and what separates its cells.
 *
 * @param separator the character between cells
 * @param headerLine the line of the header; titles and notes stand above it
 */
public record Dialect(char separator, int headerLine) {
  public static final int SNIFFED_ROWS = 60;
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?[\r\n]");

  private record Candidate(Dialect dialect, long named, double regularity, int width) {}

  /**
   * Prefers the reading whose header has most of the expected columns, then the one in which most
   * rows are as wide as the header, then the widest.
   */
  public static Dialect detect(
      String text, String name, @Nullable Character declared, Collection<String> expected) {
    Matcher hint = EXCEL_HINT.matcher(text);
    boolean hinted = hint.lookingAt() && "\t;|,".contains(hint.group(1));
    String separators = declared != null ? declared.toString() : hinted ? hint.group(1) : "\t;|,";
    Set<String> keys = keys(expected);
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      List<Row> rows = firstRows(new RowScanner(text, separator, name), hinted ? 2 : 1);
      if (!rows.isEmpty()) {
        candidates.add(judge(rows, separator, keys));
      }
    }
    Comparator<Candidate> merit =
        Comparator.comparingLong(Candidate::named)
            .thenComparingDouble(Candidate::regularity)
            .thenComparingInt(Candidate::width);
    return candidates.stream().max(merit).map(Candidate::dialect).orElse(new Dialect(',', 1));
  }

  /** Returns the line of the header among the first rows of a sheet. */
  public static int headerLine(List<Row> rows, Collection<String> expected) {
    return judge(rows, ',', keys(expected)).dialect().headerLine();
  }

  /** Returns the header and the rows under it. */
  public List<Row> firstRows(String text, String name) {
    RowScanner scanner = new RowScanner(text, separator, name);
    Row header = scanner.next();
    while (header != null && header.line() < headerLine) {
      header = scanner.next();
    }
    List<Row> rows = new ArrayList<>();
    if (header != null) {
      rows.add(header);
      rows.addAll(firstRows(scanner, headerLine));
    }
    return rows;
  }

  private static Set<String> keys(Collection<String> expected) {
    return expected.stream().map(Cells::key).collect(Collectors.toSet());
  }

  private static List<Row> firstRows(RowScanner scanner, int fromLine) {
    List<Row> rows = new ArrayList<>();
    try {
      for (Row row = scanner.next();
          row != null && rows.size() < SNIFFED_ROWS;
          row = scanner.next()) {
        if (row.line() >= fromLine) {
          rows.add(row);
        }
      }
    } catch (InputException e) {
      // A wrong separator can unbalance quotation marks. The full read reports a real fault.
      return rows;
    }
    return rows;
  }

  private static Candidate judge(List<Row> rows, char separator, Set<String> keys) {
    int header = firstFullRow(rows);
    long mostNamed = named(rows.get(header), keys);
    for (int i = 0; i < rows.size() && mostNamed < keys.size(); i++) {
      long named = named(rows.get(i), keys);
      if (named > mostNamed) {
        header = i;
        mostNamed = named;
      }
    }
    Row top = rows.get(header);
    int width = top.cells().length;
    long regular =
        rows.stream()
            .skip(header)
            .filter(row -> row.cells().length >= top.reach() && row.reach() <= width)
            .count();
    // One column is the fallback: it beats a separator that splits only a few rows.
    double regularity = width == 1 ? 0.5 : (double) regular / (rows.size() - header);
    boolean numeric =
        top.filled() > 0 && Arrays.stream(top.cells()).anyMatch(NumberStyle::isNumber);
    if (numeric && header > 0) {
      // Skipping lines to reach numbers means that the header did not split this way.
      regularity -= 0.6;
    }
    return new Candidate(new Dialect(separator, top.line()), mostNamed, regularity, width);
  }

  /** A title fills fewer cells than a header, which has as many as the usual row. */
  private static int firstFullRow(List<Row> rows) {
    int[] reaches = rows.stream().mapToInt(Row::reach).sorted().toArray();
    int usual = reaches[reaches.length / 2];
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      boolean wideEnough = row.reach() >= usual || (usual > 3 && row.reach() == usual - 1);
      if (wideEnough && 2 * row.filled() >= usual && !row.cells()[0].startsWith("# ")) {
        return i;
      }
    }
    return 0;
  }

  private static long named(Row row, Set<String> keys) {
    return Arrays.stream(row.cells())
        .limit(Opening.MOST_COLUMNS)
        .map(Cells::key)
        .distinct()
        .filter(keys::contains)
        .count();
  }
}
