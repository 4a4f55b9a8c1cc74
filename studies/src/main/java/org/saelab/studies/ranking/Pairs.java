package org.saelab.studies.ranking;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Jackknife;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Overlap;
import org.saelab.results.measure.PairedJackknife;
import org.saelab.results.measure.SharedRows;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Terms;
import org.saelab.studies.plan.Scoring;

/** Sets a scenario's estimators against each other, each pair on the rows that both have. */
public final class Pairs {
  private final Layout layout;
  private final List<Measure> measures;
  private final SharedRows shared;
  private final Map<String, Tally> totals;
  private final Map<String, Jackknife> whole;

  /** By the names of an estimator and of another that lacks some of its rows. */
  private final Map<List<String>, Jackknife> narrowed = new HashMap<>();

  private final Map<List<String>, PairedJackknife> followed = new HashMap<>();

  /** Takes the estimators' own jackknives, which have left no block out yet. */
  public Pairs(
      Scoring scoring, SharedRows shared, Map<String, Tally> totals, Map<String, Jackknife> whole) {
    layout = scoring.layout();
    measures = PairedJackknife.measures(scoring.measures());
    this.shared = shared;
    this.totals = totals;
    this.whole = whole;
  }

  /** Returns one estimator's figure less another's; NaN if they cannot be compared. */
  double difference(String own, String other, int group, String measure) {
    return overlap(own, other, group, measure).shared() > 0
        ? pair(own, other).difference(group, measure)
        : Double.NaN;
  }

  /** Asks for a pair's contrasts, before any block is left out. */
  public void follow(String own, String other) {
    followed.computeIfAbsent(List.of(own, other), unseen -> pair(own, other));
  }

  /**
   * Leaves out the block that the estimators' own jackknives have just left out.
   *
   * @param saved its tallies by their saved names
   * @param lost what each estimator's sums lose with it
   * @param weight the share of replicates that remain
   */
  public void leaveOut(Map<String, Tally> saved, Map<String, Tally> lost, double weight) {
    for (Map.Entry<List<String>, Jackknife> side : narrowed.entrySet()) {
      String own = side.getKey().get(0);
      String other = side.getKey().get(1);
      if (followed.containsKey(side.getKey()) || followed.containsKey(List.of(other, own))) {
        Tally tally = Objects.requireNonNull(lost.get(own));
        side.getValue().leaveOut(shared.ofBlock(tally, saved, own, other));
      }
    }
    followed.values().forEach(pair -> pair.follow(weight));
  }

  /** Returns a followed pair's contrasts in a group, by measure. */
  public Map<String, Contrast> contrasts(String own, String other, int group) {
    Map<String, Contrast> contrasts = new LinkedHashMap<>();
    Objects.requireNonNull(followed.get(List.of(own, other)))
        .group(group, measure -> overlap(own, other, group, measure), contrasts::put);
    return contrasts;
  }

  /** Returns the number of an estimator's estimates in a group. */
  double rows(String estimator, int group) {
    return Objects.requireNonNull(totals.get(estimator))
        .sum(Terms.COUNT, layout.groups().get(group));
  }

  private Overlap overlap(String own, String other, int group, String measure) {
    return shared.overlap(totals, own, other, layout.groups().get(group), measure);
  }

  private PairedJackknife pair(String own, String other) {
    return new PairedJackknife(side(own, other), side(other, own));
  }

  private Jackknife side(String own, String other) {
    if (!shared.losesRows(totals, own, other)) {
      return Objects.requireNonNull(whole.get(own));
    }
    return narrowed.computeIfAbsent(
        List.of(own, other),
        unseen -> new Jackknife(layout, measures, shared.total(totals, own, other)));
  }
}
