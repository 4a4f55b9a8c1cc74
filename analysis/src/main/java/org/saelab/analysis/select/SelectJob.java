package org.saelab.analysis.select;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.analysis.JobResult;
import org.saelab.core.Indices;
import org.saelab.core.Seeds;
import org.saelab.core.text.ShellWords;
import org.saelab.estimators.selection.Indicators;
import org.saelab.estimators.selection.Selection;
import org.saelab.population.InputException;
import org.saelab.results.folder.StoredText;
import org.saelab.results.table.Sheet;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/**
 * Chooses covariates for an area-level file, among some factors' levels and two-way interactions.
 *
 * @param responses the columns of estimates; none takes those named estimate or estimate_A
 * @param logs whether the responses are logged first
 */
public record SelectJob(
    Path file,
    Path out,
    List<String> factors,
    List<String> responses,
    boolean logs,
    double threshold,
    long seed) {
  private static final int MOST_FACTORS = 30;

  public JobResult run(TableReader reader) {
    if (factors.size() > MOST_FACTORS || !(threshold >= 0)) {
      throw new InputException(
          "--factors takes up to "
              + MOST_FACTORS
              + " columns, and --threshold must not be negative.");
    }
    Table table = reader.readMain(file, factors);
    return run(
        reader.steps().dropsMissing()
            ? table.withoutMissing(List.of(), factors, row -> true)
            : table,
        reader);
  }

  private JobResult run(Table table, TableReader reader) {
    List<String> found =
        table.headers().stream()
            .filter(header -> header.matches("(?i)estimate([_ -].+)?"))
            .toList();
    List<double[]> columns =
        (!responses.isEmpty() ? responses : found.isEmpty() ? List.of("estimate") : found)
            .stream().map(header -> response(table, table.column(header))).toList();
    int[] rows =
        IntStream.range(0, table.rowCount())
            .filter(row -> columns.stream().noneMatch(column -> Double.isNaN(column[row])))
            .toArray();
    List<List<String>> levels = new ArrayList<>();
    int[][] codes = new int[factors.size()][];
    for (int f = 0; f < codes.length; f++) {
      int column = table.column(factors.get(f));
      List<String> own =
          Arrays.stream(rows).mapToObj(row -> table.code(row, column)).distinct().sorted().toList();
      codes[f] =
          Arrays.stream(rows)
              .map(row -> Collections.binarySearch(own, table.text(row, column)))
              .toArray();
      levels.add(own);
    }
    Selection selection =
        Selection.of(
            Indicators.ofFactors(codes),
            columns.stream().map(column -> Indices.pick(column, rows)).toArray(double[][]::new),
            threshold,
            Runtime.getRuntime().availableProcessors(),
            Seeds.stream(seed, "", 1, "folds"));
    Function<Indicators.Term, String> name =
        term ->
            term.name((factor, level) -> factors.get(factor) + "=" + levels.get(factor).get(level));
    Sheet sheet =
        new Sheet(selection.lasso().width())
            .text("covariate", j -> name.apply(selection.lasso().terms().get(j)))
            .number("domains", j -> selection.lasso().ones().get(j).length)
            .text("trees", j -> String.valueOf(selection.trees().get(j)))
            .text("stepwise", j -> String.valueOf(selection.stepwise().get(j)))
            .text(
                "selected",
                j -> String.valueOf(selection.trees().get(j) && selection.stepwise().get(j)));
    String summary =
        selection.summary()
            + "\n"
            + ShellWords.join(
                List.of(
                    "--covariates",
                    selection.chosen().stream().map(name).collect(Collectors.joining(","))));
    return JobResult.write(
        new JobResult.Job("select", storedText(), List.of(), Map.of()),
        out,
        reader,
        Map.of("covariates", sheet),
        summary,
        summary);
  }

  private double[] response(Table table, int column) {
    double[] values = table.numbers(column);
    for (int row = 0; logs && row < values.length; row++) {
      if (values[row] <= 0) {
        throw table.error(
            row, column, table.text(row, column) + " is not positive, so it has no log");
      }
    }
    return logs ? Arrays.stream(values).map(Math::log).toArray() : values;
  }

  /** Returns the text by which a folder knows this request. Saved folders hold these very words. */
  public String storedText() {
    return "SelectJob[file=%s, out=%s, factors=%s, responses=%s, logs=%s, threshold=%s, seed=%s]"
        .formatted(
            file, out, StoredText.of(factors), StoredText.of(responses), logs, threshold, seed);
  }
}
