package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.saelab.results.measure.Layout;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Scorecard;

/**
 * Scores each target in each domain. A domain counts towards one cell when it is sampled, and
 * towards another when it is not.
 */
final class SurveyScorecard {
  private static final int KEPT_ESTIMATES = 1000;

  private SurveyScorecard() {}

  /** In the group "all", a domain's two cells are one domain. */
  static Scorecard of(List<String> variables, List<String> domains) {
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
    return new Scorecard(new Layout(cells, joined), new Focus(variables.get(0), "sampled", "rmse"))
        .keeping(Math.max(1, KEPT_ESTIMATES / domains.size()))
        .withDomains(cell -> domains.get(cell % domains.size()));
  }

  static int cell(int variable, boolean sampled, int domain, int domains) {
    return (2 * variable + (sampled ? 0 : 1)) * domains + domain;
  }
}
