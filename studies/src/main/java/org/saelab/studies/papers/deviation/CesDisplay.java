package org.saelab.studies.papers.deviation;

import org.saelab.core.display.Chart;
import org.saelab.population.area.EmploymentSeries;
import org.saelab.studies.definition.Display;
import org.saelab.studies.definition.GroupTable;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.ScenarioResults;

/** The paper's Table 2 and Figure 1. */
record CesDisplay(CesRows rows) implements Display {
  @Override
  public void addScenario(Presentation all, ScenarioResults results) {
    all.headline()
        .add(
            new GroupTable(results, CesRows.CHANGE)
                .each("mad", "", 0)
                .of(
                    "table-2",
                    "Table 2. Mean absolute deviation of the monthly change in employment",
                    ".*"));
    all.further()
        .add(
            new GroupTable(results, CesRows.RATIO)
                .each("coverage", "", 3)
                .of("coverage", "Coverage of 95% intervals for the monthly ratios", ".*"));
    Chart cycle =
        results.chart(
            "figure-1",
            "Figure 1. One estimation cycle: domain "
                + rows.series().domains().get(0)
                + " in the first replicate",
            Chart.Kind.LINES,
            "Months since the known level",
            "Employment");
    addFirstDomain(cycle, "truth", rows.of(rows.ratios(EmploymentSeries.ORIGIN)));
    for (String name : results.estimators()) {
      results
          .first(name, ScenarioResults.ESTIMATE)
          .ifPresent(values -> addFirstDomain(cycle, name, values));
    }
    all.charts().add(cycle);
  }

  private void addFirstDomain(Chart cycle, String name, double[] byRow) {
    cycle.add("", name, 0, rows.known(0));
    for (int month = 0; month < rows.months(); month++) {
      cycle.add("", name, month + 1, byRow[rows.levelRow(rows.area(0, month))]);
    }
  }
}
