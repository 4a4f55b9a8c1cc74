package org.saelab.studies.papers.aspep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.saelab.estimators.Estimates;
import org.saelab.methods.FitStatistics;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.Scorecard;

/**
 * The measures of the paper's section 5.2, for all functions, education and utilities. A figure of
 * a whole group is held in a column of its own, which is the same in all its variable's rows.
 */
final class BayesScorecard {
  static final List<String> VARIABLES = List.of("ft_emp", "pt_emp");
  static final String MEAN_CV = "mean_estimated_cv";
  static final String MAX_CV = "max_estimated_cv";
  static final String PPP = "ppp";

  private final ScoredRows rows;

  /** The rows of each group: those of its functions whose 2012 total is positive. */
  private final Map<String, IntPredicate> groups = new LinkedHashMap<>();

  private final AspepFrame frame;

  BayesScorecard(AspepFrame frame) {
    this.frame = frame;
    rows = ScoredRows.byVariable(VARIABLES, frame.domains());
    addGroup("all", ".*");
    addGroup("education", "0*(12|112)");
    addGroup("utilities", "0*(91|92|93)");
  }

  private void addGroup(String name, String functionCodes) {
    double[] truth = rows.pick(frame.census().later().cellTotals());
    boolean[] members = new boolean[rows.count()];
    for (int row = 0; row < members.length; row++) {
      members[row] = truth[row] > 0 && frame.function(rows.domainOf(row)).matches(functionCodes);
    }
    groups.put(name, row -> members[row]);
  }

  /** Returns the name of the column that holds a measure's figure for a group. */
  static String column(String measure, String group) {
    return switch (measure) {
      case PPP -> FitStatistics.predictiveCheck(group);
      case MAX_CV -> measure + ":" + group;
      default -> measure;
    };
  }

  ScoredRows rows() {
    return rows;
  }

  /** Returns the groups as tests of the rows of a variable's models. */
  Map<String, IntPredicate> groupsAmong(LogDomains logs) {
    int[] scored = rows.of(logs.variable(), logs.domains());
    Map<String, IntPredicate> sets = new LinkedHashMap<>();
    groups.forEach((name, members) -> sets.put(name, row -> members.test(scored[row])));
    return sets;
  }

  /** Adds the estimated CVs of the domains in the models' fits, and the figures of whole groups. */
  Estimates withGroupFigures(Estimates given, List<LogDomains> variables) {
    double[] sds = given.columns().get(Estimates.SD);
    if (sds == null) {
      return given;
    }
    double[] cvs = new double[rows.count()];
    Arrays.fill(cvs, Double.NaN);
    for (LogDomains logs : variables) {
      for (int row : rows.of(logs.variable(), logs.domains())) {
        cvs[row] = sds[row] / given.values()[row];
      }
    }
    Estimates all = given.with(MEAN_CV, cvs);
    for (Map.Entry<String, IntPredicate> group : groups.entrySet()) {
      all = all.with(column(MAX_CV, group.getKey()), largestOfVariable(cvs, group.getValue()));
      // A check is the same in all the rows of its fit, and missing in the others.
      double[] checks = given.columns().get(column(PPP, group.getKey()));
      if (checks != null) {
        all = all.with(column(PPP, group.getKey()), largestOfVariable(checks, row -> true));
      }
    }
    return all;
  }

  /** Gives each row the largest finite value that its variable has among some rows. */
  private double[] largestOfVariable(double[] values, IntPredicate among) {
    double[] largest = new double[ClusterRows.WIDTH];
    Arrays.fill(largest, Double.NaN);
    for (int row = 0; row < values.length; row++) {
      int variable = rows.variableOf(row);
      if (among.test(row) && Double.isFinite(values[row]) && !(values[row] <= largest[variable])) {
        largest[variable] = values[row];
      }
    }
    double[] spread = new double[values.length];
    Arrays.setAll(spread, row -> largest[rows.variableOf(row)]);
    return spread;
  }

  Scorecard scorecard() {
    List<Layout.Cell> cells = new ArrayList<>();
    for (int row = 0; row < rows.count(); row++) {
      String variable = GovernmentCensus.VARIABLES.get(rows.variableOf(row));
      cells.add(new Layout.Cell(variable, frame.domain(rows.domainOf(row))));
    }
    List<Measure> own = new ArrayList<>(List.of(Measure.meanOf(MEAN_CV, MEAN_CV)));
    for (String group : groups.keySet()) {
      for (String measure : List.of(PPP, MAX_CV)) {
        own.add(Measure.meanOf(measure, column(measure, group)).onlyFor(group::equals));
      }
    }
    String obstacle = "the paper's figures describe one sample, and ours are averages over samples";
    return new Scorecard(Layout.of(cells, groups), new Focus("ft_emp", "all", "rrmse"))
        .measuring(Measures.commonAnd(own))
        .against("com")
        .comparing(Published.judge("aspep-bayes", Optional.of(obstacle), cell -> Optional.empty()));
  }
}
