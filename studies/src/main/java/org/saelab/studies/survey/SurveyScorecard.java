package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.Scorecard;

/**
 * Scores each target in each domain. A domain counts towards one cell when it is sampled, and
 * towards another when it is not.
 */
final class SurveyScorecard implements Scorecard {
  private static final int KEPT_ESTIMATES = 1000;

  private final List<String> variables;
  private final List<String> domains;
  private final List<Measure> measures;
  private final Layout layout;
  private final Function<ScenarioResults, List<Comparison>> comparisons;

  /** In the group "all", a domain's two cells are one domain. */
  SurveyScorecard(List<String> variables, List<String> domains, List<Measure> measures) {
    this.variables = variables;
    this.domains = domains;
    this.measures = measures;
    List<Layout.Cell> cells = new ArrayList<>();
    for (String variable : variables) {
      for (String suffix : List.of("", "-unsampled")) {
        domains.forEach(name -> cells.add(new Layout.Cell(variable, name + suffix)));
      }
    }
    IntPredicate isSampled = cell -> cell / domains.size() % 2 == 0;
    Map<String, IntPredicate> groups = new LinkedHashMap<>();
    groups.put("all", cell -> true);
    groups.put("sampled", isSampled);
    groups.put("unsampled", isSampled.negate());
    List<Layout.Group> joined = new ArrayList<>();
    for (Layout.Group group : Layout.of(cells, groups).groups()) {
      int runs = group.name().equals("all") ? 2 : 1;
      joined.add(new Layout.Group(group.variable(), group.name(), group.cells(), runs));
    }
    layout = new Layout(cells, joined);
    comparisons = results -> List.of();
  }

  private SurveyScorecard(
      SurveyScorecard other, Function<ScenarioResults, List<Comparison>> comparisons) {
    variables = other.variables;
    domains = other.domains;
    measures = other.measures;
    layout = other.layout;
    this.comparisons = comparisons;
  }

  /** Returns this scorecard for a study that has published cells. */
  SurveyScorecard comparing(Function<ScenarioResults, List<Comparison>> judge) {
    return new SurveyScorecard(this, judge);
  }

  static int cell(int variable, boolean sampled, int domain, int domains) {
    return (2 * variable + (sampled ? 0 : 1)) * domains + domain;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Focus focus() {
    return new Focus(variables.get(0), "sampled", "rmse");
  }

  @Override
  public List<Measure> measures() {
    return measures;
  }

  @Override
  public int keptReplicates() {
    return Math.max(1, KEPT_ESTIMATES / domains.size());
  }

  @Override
  public String domainOf(int cell) {
    return domains.get(cell % domains.size());
  }

  @Override
  public List<Comparison> compare(ScenarioResults results) {
    return comparisons.apply(results);
  }
}
