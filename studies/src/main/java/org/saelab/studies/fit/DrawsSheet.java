package org.saelab.studies.fit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Fit;

/** The table of draws.csv: a row for each draw of each chain, and a column for each estimate. */
final class DrawsSheet {
  private static final long MOST_VALUES = 50_000_000;

  private DrawsSheet() {}

  /** Periods that are fitted apart may have run to different lengths; the shorter end in blanks. */
  static Sheet of(Fit.Draws draws, int chains, Sheet estimates) {
    if ((long) estimates.rows() * draws.ofRow().apply(0).length > MOST_VALUES) {
      throw new InputException(
          "--save-draws would write more than the limit of "
              + MOST_VALUES
              + " values. Lower --draws or --chains.");
    }
    List<double[]> columns = IntStream.range(0, estimates.rows()).mapToObj(draws.ofRow()).toList();
    int length = columns.stream().mapToInt(column -> column.length / chains).max().orElseThrow();
    Sheet sheet =
        new Sheet(chains * length)
            .number("chain", i -> Math.floorDiv(i, length) + 1)
            .number("draw", i -> i % length + 1);
    for (int line = 0; line < columns.size(); line++) {
      double[] column = columns.get(line);
      int own = column.length / chains;
      String name = name(estimates, line);
      sheet.number(
          name.isEmpty() || sheet.columns().containsKey(name) ? name + "#" + (line + 1) : name,
          i -> i % length < own ? column[i / length * own + i % length] : Double.NaN);
    }
    return sheet;
  }

  private static String name(Sheet estimates, int line) {
    return Stream.of("period", "domain", "variable")
        .map(key -> estimates.cell(line, key))
        .filter(cell -> !cell.isEmpty())
        .collect(Collectors.joining(":"));
  }
}
