package org.saelab.studies.papers.deviation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.saelab.population.area.EmploymentSeries;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.measure.Layout;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.Scenario;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.Scorecard;

/** Scores each domain over its months, and groups the domains by industry, as Table 2 does. */
final class CesScorecard implements Scorecard {
  private final Layout layout;

  CesScorecard(EmploymentSeries series) {
    List<Layout.Cell> cells = new ArrayList<>();
    for (String variable : CesRows.VARIABLES) {
      series.domains().forEach(domain -> cells.add(new Layout.Cell(variable, domain)));
    }
    List<String> industries = series.industries();
    Map<String, IntPredicate> groups = new LinkedHashMap<>();
    for (String code : new TreeSet<>(industries)) {
      groups.put("industry-" + code, cell -> industries.get(cell % industries.size()).equals(code));
    }
    groups.put("all", cell -> true);
    layout = Layout.of(cells, groups);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Focus focus() {
    return new Focus(CesRows.CHANGE, "all", "mad");
  }

  @Override
  public List<Comparison> compare(ScenarioResults results) {
    return Published.compare(
        Published.cells("ces", Scenario.BASE, results.scenario().name()),
        results,
        Optional.of(
            "the paper used the confidential CES sample, so only the order of the estimators can be"
                + " compared"),
        cell -> Optional.empty());
  }
}
