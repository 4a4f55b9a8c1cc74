package org.saelab.studies.papers.jolts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saelab.estimators.Estimates;
import org.saelab.population.employment.StateSeries;

/**
 * The scored rows of the monthly study: each month's states' levels, and then, from the second
 * month on, their changes.
 *
 * @param areas the areas of one month: the states, the regions and the nation
 */
record MonthlyRows(StateSeries series, int areas) {
  static final int MONTHS = 12;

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
}
