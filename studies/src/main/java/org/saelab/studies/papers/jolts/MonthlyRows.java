package org.saelab.studies.papers.jolts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.estimators.Estimates;
import org.saelab.population.employment.MonthlyGenerator;
import org.saelab.population.employment.StateSeries;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Terms;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Scorecard;

/**
 * The scored rows of the monthly study: each month's states' levels, and then, from the second
 * month on, their changes.
 *
 * @param areas the areas of one month: the states, the regions and the nation
 */
record MonthlyRows(StateSeries series, int areas) {
  static final int MONTHS = 12;

  /** The column of the share of census records whose donor cell was empty. */
  static final String FALLBACK = "fallback_share";

  int states() {
    return series.states().size();
  }

  int count() {
    return (2 * MONTHS - 1) * states();
  }

  int levelRow(int month, int state) {
    return month * states() + state;
  }

  boolean isLevel(int row) {
    return row < MONTHS * states();
  }

  int stateOf(int row) {
    return row % states();
  }

  int monthOf(int row) {
    return isLevel(row) ? row / states() : row / states() - MONTHS + 1;
  }

  /** Returns the states, from the least employment in the first month to the most. */
  List<Integer> statesBySize() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, states()).boxed().toList());
    order.sort(Comparator.comparingDouble(state -> series.employment()[state][MONTHS]));
    return order;
  }

  /** Turns totals by month and area into levels and changes. */
  double[] of(double[] byArea) {
    double[] rows = levelsOnly(byArea);
    for (int row = MONTHS * states(); row < rows.length; row++) {
      int level = levelRow(monthOf(row), stateOf(row));
      rows[row] = rows[level] - rows[level - states()];
    }
    return rows;
  }

  /** Does so for estimates. A change has no interval. */
  Estimates of(Estimates byArea) {
    Map<String, double[]> columns = new LinkedHashMap<>(byArea.columns());
    columns.replaceAll((name, column) -> levelsOnly(column));
    return new Estimates(of(byArea.values()), columns, byArea.shortfall());
  }

  private double[] levelsOnly(double[] byArea) {
    double[] rows = new double[count()];
    Arrays.fill(rows, Double.NaN);
    for (int month = 0; month < MONTHS; month++) {
      System.arraycopy(byArea, month * areas, rows, levelRow(month, 0), states());
    }
    return rows;
  }

  /**
   * Scores each state's levels and changes, before and after the shift, and by the state's size.
   */
  Scorecard scorecard() {
    List<Layout.Cell> cells = new ArrayList<>();
    for (int row = 0; row < count(); row++) {
      String name = series.states().get(stateOf(row)) + "-month-" + (monthOf(row) + 1);
      cells.add(new Layout.Cell(isLevel(row) ? "level" : "change", name));
    }
    List<Integer> small = statesBySize().subList(0, states() / 2);
    Map<String, IntPredicate> groups = new LinkedHashMap<>();
    groups.put("all", row -> true);
    groups.put("months-1-6", row -> monthOf(row) < MonthlyGenerator.SHIFT_MONTH);
    groups.put("month-7", row -> monthOf(row) == MonthlyGenerator.SHIFT_MONTH);
    groups.put("months-7-12", row -> monthOf(row) >= MonthlyGenerator.SHIFT_MONTH);
    groups.put("small-states", row -> small.contains(stateOf(row)));
    groups.put("large-states", row -> !small.contains(stateOf(row)));
    List<Measure> own =
        List.of(
            Measure.meanOf(FALLBACK, FALLBACK),
            Measure.pooled("share_estimated", Measure.RATIO, Terms.COUNT, Terms.FITS));
    return new Scorecard(Layout.of(cells, groups), new Focus("level", "all", "rmse"))
        .measuring(Measures.commonAnd(own))
        .against("cs");
  }
}
