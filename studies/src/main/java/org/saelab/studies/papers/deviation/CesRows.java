package org.saelab.studies.papers.deviation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.survey.totals.LinkRelative;
import org.saelab.methods.Answers;
import org.saelab.population.area.EmploymentSeries;
import org.saelab.results.measure.Layout;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.Scorecard;

/**
 * The rows of the CES study. An area is a domain in a month. The scored rows are the areas' changes
 * in employment (equation 12), then their levels (11), then their ratios to the month before (9).
 */
record CesRows(EmploymentSeries series) {
  static final String CHANGE = "employment_change";
  static final String RATIO = "ratio";
  static final List<String> VARIABLES = List.of(CHANGE, "employment", RATIO);

  int months() {
    return series.months();
  }

  int domains() {
    return series.domains().size();
  }

  int areas() {
    return domains() * months();
  }

  int area(int domain, int month) {
    return domain * months() + month;
  }

  int domainOf(int area) {
    return area / months();
  }

  int monthOf(int area) {
    return area % months();
  }

  int levelRow(int area) {
    return areas() + area;
  }

  /** Returns a domain's employment in month 0, which is known. */
  double known(int domain) {
    return series.levels()[domain][EmploymentSeries.ORIGIN];
  }

  /** Returns each area's true ratio, in the year that starts after a month of the series. */
  double[] ratios(int origin) {
    double[] ratios = new double[areas()];
    for (int area = 0; area < ratios.length; area++) {
      double[] levels = series.levels()[domainOf(area)];
      ratios[area] = levels[origin + monthOf(area) + 1] / levels[origin + monthOf(area)];
    }
    return ratios;
  }

  /** Chains the areas' ratios into the scored rows. */
  double[] of(double[] ratios) {
    double[] rows = withRatiosOnly(ratios);
    for (int domain = 0; domain < domains(); domain++) {
      double[] own = Arrays.copyOfRange(ratios, area(domain, 0), area(domain + 1, 0));
      double[] levels = LinkRelative.chain(known(domain), own);
      for (int month = 0; month < months(); month++) {
        rows[area(domain, month)] = levels[month + 1] - levels[month];
        rows[levelRow(area(domain, month))] = levels[month + 1];
      }
    }
    return rows;
  }

  /** Chains estimated ratios. Only they have intervals. */
  Estimates of(Estimates ratios) {
    Map<String, double[]> columns =
        new LinkedHashMap<>(Answers.withUncertaintyOnly(ratios).columns());
    columns.replaceAll((name, column) -> withRatiosOnly(column));
    return new Estimates(of(ratios.values()), columns, ratios.shortfall());
  }

  private double[] withRatiosOnly(double[] byArea) {
    double[] rows = new double[VARIABLES.size() * areas()];
    Arrays.fill(rows, Double.NaN);
    System.arraycopy(byArea, 0, rows, VARIABLES.indexOf(RATIO) * areas(), areas());
    return rows;
  }

  /** Scores each domain over its months, and groups the domains by industry, as Table 2 does. */
  Scorecard scorecard() {
    List<Layout.Cell> cells = new ArrayList<>();
    for (String variable : VARIABLES) {
      series.domains().forEach(domain -> cells.add(new Layout.Cell(variable, domain)));
    }
    List<String> industries = series.industries();
    Map<String, IntPredicate> groups = new LinkedHashMap<>();
    for (String code : new TreeSet<>(industries)) {
      groups.put("industry-" + code, cell -> industries.get(cell % industries.size()).equals(code));
    }
    groups.put("all", cell -> true);
    String obstacle =
        "the paper used the confidential CES sample, so only the order of the estimators can be"
            + " compared";
    return new Scorecard(Layout.of(cells, groups), new Focus(CHANGE, "all", "mad"))
        .comparing(Published.judge("ces", Optional.of(obstacle), cell -> Optional.empty()));
  }
}
