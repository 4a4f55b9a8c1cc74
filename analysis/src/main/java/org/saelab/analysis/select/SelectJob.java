package org.saelab.analysis.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.analysis.JobDescription;
import org.saelab.core.Indices;
import org.saelab.core.Seeds;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.text.ShellWords;
import org.saelab.estimators.selection.Indicators;
import org.saelab.estimators.selection.Selection;
import org.saelab.results.table.Sheet;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/**
 * Chooses covariates for an area-level file, among some factors' levels and two-way interactions.
 */
public final class SelectJob {
  private SelectJob() {}

  /** Answers with the table "covariates". */
  public static Answer run(SelectRequest request, Listener listener) {
    List<String> factors = request.factors();
    TableReader reader = request.files().reader(listener);
    Table whole = reader.readMain(request.file(), factors);
    Table table =
        reader.steps().dropsMissing()
            ? whole.withoutMissing(List.of(), factors, row -> true)
            : whole;
    List<double[]> columns = responses(request, table);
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
            request.threshold(),
            Runtime.getRuntime().availableProcessors(),
            Seeds.stream(request.seed(), "", 1, "folds"));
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
    String terms = selection.chosen().stream().map(name).collect(Collectors.joining(","));
    List<String> lines =
        List.of(selection.summary(), ShellWords.join(List.of("--covariates", terms)));
    Map<String, Sheet> sheets = Map.of("covariates", sheet);
    if (request.out() != null) {
      String summary = String.join("\n", lines);
      new JobDescription("select", request.storedText(), List.of(), Map.of())
          .write(request.out(), reader, sheets, summary, summary);
    }
    return Answer.of(sheets, List.of(), lines, request.out());
  }

  /** Without --y, the responses are the columns named estimate or estimate_A. */
  private static List<double[]> responses(SelectRequest request, Table table) {
    List<String> headers = request.y();
    if (headers.isEmpty()) {
      headers =
          table.headers().stream().filter(one -> one.matches("(?i)estimate([_ -].+)?")).toList();
    }
    return (headers.isEmpty() ? List.of("estimate") : headers)
        .stream().map(header -> response(table, table.column(header), request.logs())).toList();
  }

  private static double[] response(Table table, int column, boolean logs) {
    double[] values = table.numbers(column);
    for (int row = 0; logs && row < values.length; row++) {
      if (values[row] <= 0) {
        throw table.error(
            row, column, table.text(row, column) + " is not positive, so it has no log");
      }
    }
    return logs ? Arrays.stream(values).map(Math::log).toArray() : values;
  }
}
