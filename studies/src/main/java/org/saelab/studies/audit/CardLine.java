package org.saelab.studies.audit;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.saelab.results.measure.Figure;

/** One line of the card: the audited method and its rivals on one target of one situation. */
final class CardLine {
  private final Place place;
  private final String method;
  private final Map<String, Scores> scores = new LinkedHashMap<>();

  /** By rival, the method's squared errors over the rival's, where both have an estimate. */
  private final Map<String, RatioOfSums> pairs = new LinkedHashMap<>();

  private final Map<String, Integer> sharedEstimates = new LinkedHashMap<>();

  CardLine(Place place, String method, List<String> rivals) {
    this.place = place;
    this.method = method;
    scores.put(method, new Scores());
    for (String rival : rivals) {
      scores.put(rival, new Scores());
      pairs.put(rival, new RatioOfSums());
    }
  }

  /** Adds a replicate: the answers of those estimators that did not fail, in one order. */
  void add(Map<String, List<Scores.Answer>> answers, int domains) {
    scores.forEach((name, own) -> own.add(answers.getOrDefault(name, List.of()), domains));
    List<Scores.Answer> own = answers.getOrDefault(method, List.of());
    for (Map.Entry<String, RatioOfSums> pair : pairs.entrySet()) {
      List<Scores.Answer> other = answers.getOrDefault(pair.getKey(), List.of());
      double ownSquares = 0;
      double otherSquares = 0;
      int shared = 0;
      for (int d = 0; d < Math.min(own.size(), other.size()); d++) {
        if (own.get(d).hasEstimate() && other.get(d).hasEstimate()) {
          ownSquares += own.get(d).squaredError();
          otherSquares += other.get(d).squaredError();
          shared++;
        }
      }
      pair.getValue().add(ownSquares, otherSquares);
      sharedEstimates.merge(pair.getKey(), shared, Integer::sum);
    }
  }

  Place place() {
    return place;
  }

  /** Returns the audited method's figures. */
  Scores own() {
    return Objects.requireNonNull(scores.get(method));
  }

  /** Returns each estimator's figures, the audited method's first. */
  Map<String, Scores> scores() {
    return scores;
  }

  /** Tells whether a rival has an estimate for at least half of those of the method. */
  boolean isComparable(String rival) {
    return 2 * sharedEstimates.getOrDefault(rival, 0) >= Math.max(1, own().estimates());
  }

  /** Tells whether the method gives intervals, but not for all of its estimates. */
  boolean lacksSomeIntervals() {
    return !Double.isNaN(own().coverage().value()) && own().shareWithoutInterval() > 0;
  }

  /** Returns the share of the method's estimates that the best rival lacks. */
  double shareLackedByRival() {
    return bestRival()
        .map(rival -> 1 - sharedEstimates.getOrDefault(rival, 0) / own().estimates())
        .orElse(0.0);
  }

  /** Returns the comparable rival against which the method's RMSE is worst. */
  Optional<String> bestRival() {
    return pairs.keySet().stream()
        .filter(rival -> isComparable(rival) && !Double.isNaN(rmseRatio(rival).value()))
        .max(Comparator.comparingDouble(rival -> rmseRatio(rival).value()));
  }

  /** Returns the method's RMSE over the best rival's, on the domains that both estimate. */
  Figure rmseRatio() {
    return bestRival().map(this::rmseRatio).orElse(Figure.ABSENT);
  }

  private Figure rmseRatio(String rival) {
    return Objects.requireNonNull(pairs.get(rival)).root();
  }
}
