package org.saelab.studies.papers.jolts;

import java.util.List;
import java.util.function.Predicate;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.results.measure.Summary;
import org.saelab.studies.definition.Contrasts;
import org.saelab.studies.definition.Display;
import org.saelab.studies.definition.GroupTable;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.ScenarioResults;

/** The tables of the monthly study, and figures like the paper's Figures 4 and 5. */
record MonthlyDisplay(MonthlyRows rows) implements Display {
  @Override
  public void addScenario(Presentation all, ScenarioResults results) {
    String caution = "The direct estimate is scored only where it exists.";
    all.headline()
        .addAll(
            List.of(
                new GroupTable(results, "level")
                    .each("rmse", "", 0)
                    .of("levels", "RMSE of states' levels", ".*", caution),
                new GroupTable(results, "change")
                    .each("rmse", "", 0)
                    .of("changes", "RMSE of states' monthly changes", ".*"),
                new GroupTable(results, "level")
                    .each("coverage", "", 3)
                    .of("coverage", "Coverage of 95% intervals for levels", ".*")));
    all.further()
        .add(
            new GroupTable(results, "level")
                .each(MonthlyRows.FALLBACK, "", 4)
                .of("fallbacks", "Share of census records whose donor cell was empty", "all"));
    List<Integer> bySize = rows.statesBySize();
    all.charts().add(series(results, 4, "small", bySize.get(rows.states() / 5)));
    all.charts().add(series(results, 5, "large", bySize.get(rows.states() - 1)));
  }

  @Override
  public void addRun(Presentation all, List<ScenarioResults> scenarios) {
    Predicate<Summary.Key> shown =
        key ->
            key.estimator().equals("mv")
                && key.measure().equals("rmse")
                && key.group().matches("all|month-7|months-7-12");
    DisplayTable table = Contrasts.table(scenarios, "mv-against-cs", shown);
    if (!table.rows().isEmpty()) {
      all.headline().add(table);
    }
  }

  private Chart series(ScenarioResults results, int number, String size, int state) {
    String title =
        "Figure %s. Openings in a %s state, %s, in the first replicate"
            .formatted(number, size, rows.series().states().get(state));
    Chart chart =
        results.chart("figure-" + number, title, Chart.Kind.LINES, "Month", "Job openings");
    results
        .first(results.estimators().get(0), ScenarioResults.TRUTH)
        .ifPresent(values -> addLine(chart, "truth", values, state));
    for (String name : results.estimators()) {
      results
          .first(name, ScenarioResults.ESTIMATE)
          .ifPresent(values -> addLine(chart, name, values, state));
    }
    return chart;
  }

  private void addLine(Chart chart, String name, double[] byRow, int state) {
    for (int month = 0; month < MonthlyRows.MONTHS; month++) {
      chart.add("", name, month + 1, byRow[rows.levelRow(month, state)]);
    }
  }
}
