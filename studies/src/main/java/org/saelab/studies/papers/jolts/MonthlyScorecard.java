package org.saelab.studies.papers.jolts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.saelab.population.employment.MonthlyGenerator;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Terms;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Scorecard;
import org.saelab.studies.measures.Formulas;

/** Scores each state's levels and changes, before and after the shift, and by the state's size. */
final class MonthlyScorecard implements Scorecard {
  private final Layout layout;

  MonthlyScorecard(MonthlyRows rows) {
    List<Layout.Cell> cells = new ArrayList<>();
    for (int row = 0; row < rows.count(); row++) {
      String state = rows.series().states().get(rows.stateOf(row));
      cells.add(
          new Layout.Cell(
              rows.isLevel(row) ? "level" : "change", state + "-month-" + (rows.monthOf(row) + 1)));
    }
    List<Integer> small = rows.statesBySize().subList(0, rows.states() / 2);
    Map<String, IntPredicate> groups = new LinkedHashMap<>();
    groups.put("all", row -> true);
    groups.put("months-1-6", row -> rows.monthOf(row) < MonthlyGenerator.SHIFT_MONTH);
    groups.put("month-7", row -> rows.monthOf(row) == MonthlyGenerator.SHIFT_MONTH);
    groups.put("months-7-12", row -> rows.monthOf(row) >= MonthlyGenerator.SHIFT_MONTH);
    groups.put("small-states", row -> small.contains(rows.stateOf(row)));
    groups.put("large-states", row -> !small.contains(rows.stateOf(row)));
    layout = Layout.of(cells, groups);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Focus focus() {
    return new Focus("level", "all", "rmse");
  }

  @Override
  public List<Measure> measures() {
    return Measures.commonAnd(
        List.of(
            Measure.meanOf(MonthlySimulator.FALLBACK, MonthlySimulator.FALLBACK),
            Measure.pooled("share_estimated", Formulas.RATIO, Terms.COUNT, Terms.FITS)));
  }

  @Override
  public String baseline() {
    return "cs";
  }
}
