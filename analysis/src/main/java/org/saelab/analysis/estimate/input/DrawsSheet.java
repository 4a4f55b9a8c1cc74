package org.saelab.analysis.estimate.input;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Fit;

/** The table of draws.csv: a row for each draw of each chain, and a column for each estimate. */
public final class DrawsSheet {
  private static final long MOST_VALUES = 50_000_000;

  private DrawsSheet() {}

  /** Refuses chains that will be too long to save, before they are run. */
  static void requireRoom(int rows, ChainPlan plan) {
    if ((long) rows * plan.chains() * plan.draws() > MOST_VALUES) {
      throw new InputException(
          "--save-draws would write more than the limit of "
              + MOST_VALUES
              + " values. Lower --draws or --chains.");
    }
  }

  /**
   * Periods that are fitted apart may have run to different lengths; the shorter end in blanks.
   * Chains that ran on past the limit are thinned, so that the fit is not lost.
   */
  public static Sheet of(Fit.Draws draws, int chains, Sheet estimates, Consumer<String> warnings) {
    List<double[]> columns = IntStream.range(0, estimates.rows()).mapToObj(draws.ofRow()).toList();
    int longest = columns.stream().mapToInt(column -> column.length / chains).max().orElseThrow();
    int step =
        (int) Math.max(1, Math.ceil((double) columns.size() * chains * longest / MOST_VALUES));
    if (step > 1) {
      warnings.accept(
          "draws.csv has one draw in %s, to stay within the limit of %s values."
              .formatted(step, MOST_VALUES));
    }
    int length = longest / step;
    Sheet sheet =
        new Sheet(chains * length)
            .number("chain", i -> Math.floorDiv(i, length) + 1)
            .number("draw", i -> i % length * step + 1);
    for (int line = 0; line < columns.size(); line++) {
      double[] column = columns.get(line);
      int own = column.length / chains;
      String name = name(estimates, line, ":");
      sheet.number(
          name.isEmpty() || sheet.columns().containsKey(name) ? name + "#" + (line + 1) : name,
          i -> i % length * step < own ? column[i / length * own + i % length * step] : Double.NaN);
    }
    return sheet;
  }

  /** Names a line by its keys. */
  public static String name(Sheet estimates, int line, String separator) {
    return Stream.of("period", "domain", "variable")
        .map(key -> estimates.cell(line, key))
        .filter(cell -> !cell.isEmpty())
        .collect(Collectors.joining(separator));
  }
}
