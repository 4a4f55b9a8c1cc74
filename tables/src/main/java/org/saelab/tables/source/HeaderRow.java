package org.saelab.tables.source;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.NumberStyle;
import org.saelab.tables.cells.ReadContext;

/**
 * The row that is taken for a table's header. Titles and notes may stand above it.
 *
 * @param index its place among the rows that are not empty
 * @param named how many of the expected columns it has
 * @param regularity the share of the rows under it that are as wide as it is
 */
public record HeaderRow(int index, long named, double regularity, int width) {
  public static final int SEARCHED_ROWS = 60;

  /** Ranks the headers that different separators give. */
  public static final Comparator<HeaderRow> MERIT =
      Comparator.comparingLong(HeaderRow::named)
          .thenComparingDouble(HeaderRow::regularity)
          .thenComparingInt(HeaderRow::width);

  /** Finds the row with most of the expected columns, or else the first that is full. */
  public static HeaderRow of(List<Row> top, ReadContext context) {
    List<Row> rows = top.subList(0, Math.min(top.size(), SEARCHED_ROWS));
    Set<String> keys = context.expected().stream().map(Cells::key).collect(Collectors.toSet());
    int index = firstFullRow(rows);
    long mostNamed = countNamed(rows.get(index), keys);
    for (int i = 0; i < rows.size() && mostNamed < keys.size(); i++) {
      long named = countNamed(rows.get(i), keys);
      if (named > mostNamed) {
        index = i;
        mostNamed = named;
      }
    }
    Row header = rows.get(index);
    int width = header.cells().size();
    long regular =
        rows.stream()
            .skip(index)
            .filter(row -> row.cells().size() >= header.reach() && row.reach() <= width)
            .count();
    // One column is the fallback: it beats a separator that splits only a few rows.
    double regularity = width == 1 ? 0.5 : (double) regular / (rows.size() - index);
    if (index > 0 && header.cells().stream().anyMatch(NumberStyle::isNumber)) {
      // Skipping lines to reach numbers means that the header did not split this way.
      regularity -= 0.6;
    }
    return new HeaderRow(index, mostNamed, regularity, width);
  }

  /** A title fills fewer cells than a header, which has as many as the usual row. */
  private static int firstFullRow(List<Row> rows) {
    int[] reaches = rows.stream().mapToInt(Row::reach).sorted().toArray();
    int usual = reaches[reaches.length / 2];
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      boolean wideEnough = row.reach() >= usual || (usual > 3 && row.reach() == usual - 1);
      long filled = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
      if (wideEnough && 2 * filled >= usual && !row.cells().get(0).startsWith("# ")) {
        return i;
      }
    }
    return 0;
  }

  private static long countNamed(Row row, Set<String> keys) {
    return row.cells().stream()
        .limit(ReadContext.MOST_COLUMNS)
        .map(Cells::key)
        .distinct()
        .filter(keys::contains)
        .count();
  }
}
