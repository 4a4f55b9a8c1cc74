package org.saelab.studies.ranking;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.saelab.results.measure.Contrast;
import org.saelab.studies.definition.ScenarioResults;

/** The ranking on one variable in one scenario. */
public record Contest(ScenarioResults scenario, Leaders.Ranking ranking) {
  /** Returns the estimators that the run cannot tell from the leader. */
  public List<String> close() {
    List<String> close = new ArrayList<>();
    for (Map.Entry<String, Contrast> other : ranking.others().entrySet()) {
      if (!other.getValue().verdict().equals(Contrast.WORSE)) {
        close.add(other.getKey());
      }
    }
    return close;
  }

  /** Returns the estimators that have one verdict against the leader. */
  public List<String> with(String verdict) {
    List<String> names = new ArrayList<>(ranking.others().keySet());
    names.removeIf(name -> !against(name).verdict().equals(verdict));
    return names;
  }

  public Contrast against(String other) {
    return Objects.requireNonNull(ranking.others().get(other));
  }

  public boolean isWon() {
    return !ranking.others().isEmpty() && close().isEmpty();
  }
}
