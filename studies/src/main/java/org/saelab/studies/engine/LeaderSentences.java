package org.saelab.studies.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Figure;
import org.saelab.results.table.DisplayTable;
import org.saelab.studies.internal.publish.StudyWords;
import org.saelab.studies.internal.publish.Words;
import org.saelab.studies.settings.Scenario;

/** Says which estimator is the most accurate, but only where it is better than every other one. */
final class LeaderSentences {
  /** With more scenarios and variables than this, the sentences count, and a table lists. */
  private static final int MOST_SENTENCES = 3;

  /** The ranking on one variable in one scenario. */
  record Contest(ScenarioResults scenario, Leaders.Ranking ranking) {
    /** Returns the estimators that the run cannot tell from the leader. */
    List<String> close() {
      List<String> close = new ArrayList<>();
      for (Map.Entry<String, Contrast> other : ranking.others().entrySet()) {
        if (!other.getValue().verdict().equals("worse")) {
          close.add(other.getKey());
        }
      }
      return close;
    }

    boolean isWon() {
      return !ranking.others().isEmpty() && close().isEmpty();
    }
  }

  private final List<Contest> contests;
  private final Focus focus;
  private final StudyWords words;

  LeaderSentences(List<Contest> contests, Focus focus, StudyWords words) {
    this.contests = contests;
    this.focus = focus;
    this.words = words;
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (contests.size() <= MOST_SENTENCES) {
      contests.forEach(contest -> sentences.add(sentence(contest)));
    } else {
      sentences.add(sentence(contests.get(0)) + " " + tally());
    }
    if (contests.stream()
        .flatMap(contest -> contest.ranking().others().values().stream())
        .anyMatch(contrast -> !contrast.sameRows())) {
      sentences.add(
          "Some estimators failed or gave no estimate in some domains, so not all are scored on the"
              + " same ones.");
    }
    return sentences;
  }

  private String sentence(Contest contest) {
    ScenarioResults scenario = contest.scenario();
    Leaders.Ranking ranking = contest.ranking();
    String name = scenario.scenario().name();
    String opening =
        RunFindings.over(scenario.replicates())
            + (name.equals(Scenario.BASE) ? "" : " with " + words.scenario(name));
    String figure =
        Words.ofMeasure(focus.measure())
            + " of "
            + words.variable(ranking.variable())
            + RunFindings.inGroup(focus, words);
    String leader = named(contest, ranking.leader());
    if (ranking.others().isEmpty()) {
      return "%s, the %s is known for %s alone.".formatted(opening, figure, leader);
    }
    if (contest.isWon()) {
      Map.Entry<String, Contrast> next = ranking.others().entrySet().iterator().next();
      return "%s, %s has the lowest %s. The next is %s, which on the same samples is higher by %s."
          .formatted(
              opening,
              leader,
              figure,
              named(contest, next.getKey()),
              RunFindings.shown(next.getValue().difference()));
    }
    List<String> tied = new ArrayList<>(List.of(leader));
    contest.close().forEach(other -> tied.add(named(contest, other)));
    return "%s, the lowest %s is too close to call between %s."
        .formatted(opening, figure, Words.listed(tied));
  }

  private String tally() {
    Map<String, Integer> wins = new LinkedHashMap<>();
    for (Contest contest : contests) {
      if (contest.isWon()) {
        wins.merge(contest.ranking().leader(), 1, Integer::sum);
      }
    }
    List<String> parts = new ArrayList<>();
    wins.forEach((name, count) -> parts.add(name + " in " + count));
    int open = contests.size() - wins.values().stream().mapToInt(count -> count).sum();
    String opening =
        "The table of the most accurate estimators has %s such comparisons. "
            .formatted(contests.size());
    if (wins.isEmpty()) {
      return opening + "In none is one estimator the lowest by more than Monte Carlo error.";
    }
    return opening
        + "The lowest by more than Monte Carlo error is "
        + Words.listed(parts)
        + (open == 0 ? "." : "; the rest are too close to call.");
  }

  private String named(Contest contest, String estimator) {
    return estimator + " (" + RunFindings.shown(figure(contest, estimator)) + ")";
  }

  private Figure figure(Contest contest, String estimator) {
    return contest
        .scenario()
        .figure(contest.ranking().variable(), estimator, focus.group(), focus.measure());
  }

  /** Returns a row for each scenario and variable that has two estimators or more. */
  DisplayTable table() {
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (Contest contest : contests) {
      Leaders.Ranking ranking = contest.ranking();
      if (!ranking.others().isEmpty()) {
        Map.Entry<String, Contrast> next = ranking.others().entrySet().iterator().next();
        rows.add(
            new DisplayTable.Row(
                List.of(
                    contest.scenario().scenario().name(),
                    ranking.variable(),
                    named(contest, ranking.leader()),
                    next.getKey(),
                    contest.isWon() ? "none" : String.join(", ", contest.close())),
                List.of(DisplayTable.Entry.of(next.getValue().ratio()))));
      }
    }
    return new DisplayTable(
        "most-accurate",
        "The most accurate estimators, by " + focus.measure() + RunFindings.inGroup(focus, words),
        List.of("Scenario", "Variable", "Lowest", "Next", "Too close to the lowest to call"),
        List.of(DisplayTable.Column.plain("next over lowest", 3)),
        rows,
        List.of("Oracles and reconstructions do not compete."));
  }
}
