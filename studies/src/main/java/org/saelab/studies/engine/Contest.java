package org.saelab.studies.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.saelab.results.measure.Contrast;

/** The ranking on one variable in one scenario. */
record Contest(ScenarioResults scenario, Leaders.Ranking ranking) {
  /** Returns the estimators that the run cannot tell from the leader. */
  List<String> close() {
    List<String> close = new ArrayList<>();
    for (Map.Entry<String, Contrast> other : ranking.others().entrySet()) {
      if (!other.getValue().verdict().equals(Contrast.WORSE)) {
        close.add(other.getKey());
      }
    }
    return close;
  }

  /** Returns the estimators that have one verdict against the leader. */
  List<String> with(String verdict) {
    List<String> names = new ArrayList<>(ranking.others().keySet());
    names.removeIf(name -> !against(name).verdict().equals(verdict));
    return names;
  }

  Contrast against(String other) {
    return Objects.requireNonNull(ranking.others().get(other));
  }

  boolean isWon() {
    return !ranking.others().isEmpty() && close().isEmpty();
  }
}
