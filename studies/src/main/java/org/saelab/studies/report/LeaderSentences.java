package org.saelab.studies.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.Phrase;
import org.saelab.core.text.Numbers;
import org.saelab.reports.Words;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Measures;
import org.saelab.studies.definition.Contrasts;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Omissions;
import org.saelab.studies.definition.Scenario;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.ranking.Contest;
import org.saelab.studies.ranking.Leaders;

/** Says which estimator is the most accurate, but only where it is better than every other one. */
final class LeaderSentences {
  /** With more scenarios and variables than this, the sentences count, and a table lists. */
  private static final int MOST_SENTENCES = 3;

  private final List<Contest> contests;
  private final Focus focus;
  private final StudyWords words;

  LeaderSentences(List<Contest> contests, Focus focus, StudyWords words) {
    this.contests = contests;
    this.focus = focus;
    this.words = words;
  }

  List<String> sentences() {
    if (contests.size() > MOST_SENTENCES) {
      return List.of(sentence(contests.get(0)) + caveats(contests.get(0)) + " " + tally());
    }
    return contests.stream().map(contest -> sentence(contest) + caveats(contest)).toList();
  }

  /** Returns the sentences, each after a space, on the rows that a ranking leaves out. */
  private static String caveats(Contest contest) {
    StringBuilder text = new StringBuilder();
    String leader = contest.ranking().leader();
    for (Map.Entry<String, Contrast> other : contest.ranking().others().entrySet()) {
      Contrast contrast = other.getValue();
      if (contrast.verdict().equals(Contrast.NOT_COMPARABLE)) {
        text.append(" %s cannot be compared with %s.".formatted(other.getKey(), leader));
      } else if (!contrast.sameRows()) {
        text.append(' ').append(Omissions.lacking(other.getKey(), leader, contrast.overlap()));
        text.append(
            " On those, the verdict on %s is “%s”.".formatted(other.getKey(), contrast.verdict()));
      }
    }
    unranked(contest).forEach(sentence -> text.append(' ').append(sentence));
    return text.toString();
  }

  private static List<String> unranked(Contest contest) {
    List<String> sentences = new ArrayList<>();
    for (Map.Entry<String, Contrast> other : contest.ranking().unranked().entrySet()) {
      sentences.add(
          "%s answers too few rows to be ranked on %s; against %s, its verdict is “%s”."
              .formatted(
                  other.getKey(),
                  contest.scenario().qualify(contest.ranking().variable(), " with "),
                  contest.ranking().leader(),
                  Omissions.verdict(other.getValue())));
    }
    return sentences;
  }

  private String sentence(Contest contest) {
    ScenarioResults scenario = contest.scenario();
    Leaders.Ranking ranking = contest.ranking();
    String name = scenario.scenario().name();
    String opening =
        "Over "
            + Numbers.fixed(scenario.replicates(), 0)
            + (scenario.replicates() == 1 ? " replicate" : " replicates")
            + (name.equals(Scenario.BASE) ? "" : " with " + words.scenario(name));
    String figure = words.figure(new Focus(ranking.variable(), focus.group(), focus.measure()));
    String leader = named(contest, ranking.leader());
    if (ranking.others().isEmpty()) {
      String known = ranking.unranked().isEmpty() ? "known" : "known in full";
      return "%s, the %s is %s for %s alone.".formatted(opening, figure, known, leader);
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
    if (contest.close().equals(contest.with(Contrast.EQUIVALENT))) {
      return "%s, the lowest %s is shared by %s, which are equivalent %s."
          .formatted(opening, figure, Words.listed(tied), Contrasts.WITHIN_MARGIN);
    }
    if (contest.close().equals(contest.with(Contrast.NOT_COMPARABLE))) {
      return "%s, the run does not tell which of %s has the lowest %s."
          .formatted(opening, Words.listed(tied), figure);
    }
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
        + (open == 0 ? "." : "; the rest have no clear winner.");
  }

  private String named(Contest contest, String estimator) {
    double leftOut =
        Omissions.share(
            contest.scenario(),
            contest.ranking().variable(),
            estimator,
            focus.group(),
            Measures.NO_ESTIMATE);
    return estimator
        + " ("
        + RunFindings.shown(figure(contest, estimator))
        + Omissions.aside(leftOut)
        + ")";
  }

  private Figure figure(Contest contest, String estimator) {
    return contest
        .scenario()
        .figure(contest.ranking().variable(), estimator, focus.group(), focus.measure());
  }

  /** Returns an estimator's name, with its verdict against the leader if that needs telling. */
  private static String listed(Contest contest, String other) {
    Contrast contrast = contest.against(other);
    boolean isPlain = contrast.sameRows() && !contrast.verdict().equals(Contrast.EQUIVALENT);
    return isPlain ? other : other + ": " + Omissions.verdict(contrast);
  }

  /** Returns a row for each scenario and variable that has two estimators or more. */
  DisplayTable table() {
    List<DisplayTable.Row> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    notes.add(
        "Oracles and reconstructions do not compete. Each pair is compared on the rows that both"
            + " have.");
    for (Contest contest : contests) {
      notes.addAll(unranked(contest));
      Leaders.Ranking ranking = contest.ranking();
      if (!ranking.others().isEmpty()) {
        Map.Entry<String, Contrast> next = ranking.others().entrySet().iterator().next();
        rows.add(
            new DisplayTable.Row(
                List.of(
                    contest.scenario().scenario().name(),
                    ranking.variable(),
                    named(contest, ranking.leader()),
                    listed(contest, next.getKey()),
                    contest.isWon()
                        ? "none"
                        : contest.close().stream()
                            .map(other -> listed(contest, other))
                            .collect(Collectors.joining(", "))),
                List.of(next.getValue().ratio().entry())));
      }
    }
    return new DisplayTable(
        "most-accurate",
        Phrase.of("The most accurate estimators, by ")
            .plus(Words.measure(focus.measure()))
            .plus(words.inGroup(focus)),
        List.of("Scenario", "Variable", "Lowest", "Next", "Too close to the lowest to call"),
        List.of(DisplayTable.Column.plain("next over lowest", 3)),
        rows,
        notes);
  }
}
