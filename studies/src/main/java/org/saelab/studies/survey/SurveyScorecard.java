package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.saelab.results.measure.Layout;
import org.saelab.studies.engine.Focus;
import org.saelab.studies.engine.Scorecard;

/** A domain counts towards one cell when it is sampled, and towards another when it is not. */
final class SurveyScorecard implements Scorecard {
  private static final int KEPT_ESTIMATES = 1000;

  private final String variable;
  private final int domains;
  private final Layout layout;

  SurveyScorecard(String variable, List<String> names) {
    this.variable = variable;
    domains = names.size();
    List<Layout.Cell> cells = new ArrayList<>();
    for (String suffix : List.of("", "-unsampled")) {
      names.forEach(name -> cells.add(new Layout.Cell(variable, name + suffix)));
    }
    Map<String, IntPredicate> groups = new LinkedHashMap<>();
    groups.put("all", cell -> true);
    groups.put("sampled", cell -> cell < domains);
    groups.put("unsampled", cell -> cell >= domains);
    layout = Layout.of(cells, groups);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Focus focus() {
    return new Focus(variable, "sampled", "rmse");
  }

  @Override
  public int keptReplicates() {
    return Math.max(1, KEPT_ESTIMATES / domains);
  }
}
