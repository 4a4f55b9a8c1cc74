package org.saelab.studies.definition;

import java.util.ArrayList;
import java.util.List;
import org.saelab.core.text.Numbers;
import org.saelab.reports.Words;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Overlap;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Terms;
import org.saelab.studies.measures.MseBias;

/** Says which rows an estimator's figures, or a comparison of two, leave out. */
public final class Omissions {
  static final String NOT_COMPARABLE =
      "Two estimators are not comparable if they share no row, or if the saved sums do not tell"
          + " which rows they share. Those of release 0.1.0 may not, and a run in another folder"
          + " then compares them.";

  private static final int MOST_GROUPS = 3;

  private Omissions() {}

  /** Returns a table's measures with those that must stand beside them. */
  public static List<String> beside(
      ScenarioResults results, String variable, List<String> groups, List<String> measures) {
    List<String> all = new ArrayList<>();
    for (String measure : measures) {
      all.add(measure);
      Measures.companionOf(measure).ifPresent(all::add);
    }
    for (String measure : List.of(Measures.NO_ESTIMATE, MseBias.NEGATIVE.name())) {
      for (String estimator : results.estimators()) {
        if (!lacksUnanswered(results)
            && !shares(results, variable, groups, estimator, measure).isEmpty()) {
          all.add(measure);
        }
      }
    }
    return all.stream().distinct().toList();
  }

  /** Returns the note, if one is needed, for a table that has no column for missing estimates. */
  public static List<String> notes(
      ScenarioResults results, String variable, List<String> groups, List<String> estimators) {
    String measure = Measures.NO_ESTIMATE;
    List<String> parts = new ArrayList<>();
    for (String estimator : estimators) {
      List<String> shares = shares(results, variable, groups, estimator, measure);
      if (shares.size() > MOST_GROUPS) {
        double most = 0;
        for (String group : groups) {
          double share = share(results, variable, estimator, group, measure);
          most = share < 1 ? Math.max(most, share) : most;
        }
        parts.add(estimator + " up to " + percent(most) + " in a group");
      } else if (!shares.isEmpty()) {
        parts.add(estimator + " " + Words.listed(shares));
      }
    }
    String opening =
        "Rows left out for want of an estimate"
            + (lacksUnanswered(results) ? ", at least: " : ": ");
    return parts.isEmpty() ? List.of() : List.of(opening + String.join("; ", parts) + ".");
  }

  /** Words an estimator's positive shares. A group in which it has no figures needs none. */
  private static List<String> shares(
      ScenarioResults results,
      String variable,
      List<String> groups,
      String estimator,
      String measure) {
    List<String> shares = new ArrayList<>();
    for (String group : groups) {
      double share = share(results, variable, estimator, group, measure);
      if (share > 0 && share(results, variable, estimator, group, Measures.NO_ESTIMATE) < 1) {
        shares.add(percent(share) + (groups.size() > 1 ? " in " + Words.ofGroup(group) : ""));
      }
    }
    return shares;
  }

  /**
   * Returns a share of rows, which is 0 if the run does not have it. Where the rows without an
   * estimate were not counted, it takes those of the estimator that has most for all the rows.
   */
  public static double share(
      ScenarioResults results, String variable, String estimator, String group, String measure) {
    double share = results.figure(variable, estimator, group, measure).value();
    if (measure.equals(Measures.NO_ESTIMATE) && lacksUnanswered(results)) {
      double most = 0;
      for (String other : results.estimators()) {
        most = Math.max(most, results.rows(variable, other, group));
      }
      share = 1 - results.rows(variable, estimator, group) / most;
    }
    return Double.isNaN(share) ? 0 : share;
  }

  /** Returns a verdict, and beside it any share of rows that it leaves out. */
  public static String verdict(Contrast contrast) {
    double share = contrast.overlap().leftOut();
    return contrast.verdict() + (share > 0 && share < 1 ? " (" + leftOut(share) + ")" : "");
  }

  /** Returns the words, after a comma, for a share of rows that is left out; blank for none. */
  public static String aside(double share) {
    return share > 0 ? ", " + leftOut(share) : "";
  }

  private static String leftOut(double share) {
    return percent(share) + " of rows left out";
  }

  /** Says which of two estimators lacks the rows that their contrast leaves out. */
  public static String lacking(String estimator, String baseline, Overlap overlap) {
    List<String> parts = new ArrayList<>();
    if (overlap.lackedByOwn() > 0) {
      parts.add(estimator + " lacks " + percent(overlap.lackedByOwn()));
    }
    if (overlap.lackedByBaseline() > 0) {
      parts.add(baseline + " lacks " + percent(overlap.lackedByBaseline()));
    }
    return "%s and %s are compared on the rows that both have: %s of those that either has."
        .formatted(estimator, baseline, Words.listed(parts));
  }

  /** Returns the report's sentences on negative MSEs, and on what the saved sums cannot give. */
  public static List<String> checks(List<ScenarioResults> scenarios) {
    List<String> sentences = new ArrayList<>();
    for (ScenarioResults results : scenarios) {
      for (String estimator : results.estimators()) {
        Tally total = results.totals().getOrDefault(estimator, new Tally(0));
        double negative = total.sumOfCells(MseBias.NEGATIVE.terms().get(0));
        if (negative > 0) {
          sentences.add(
              "%s: %s of %s estimated MSEs are negative. Those estimates are scored, and have no sd."
                  .formatted(
                      results.qualify(estimator, ", "),
                      Numbers.fixed(negative, 0),
                      Numbers.fixed(total.sumOfCells(Terms.COUNT), 0)));
        }
      }
    }
    if (scenarios.stream().anyMatch(Omissions::lacksUnanswered)) {
      sentences.add(
          "The measure no_estimate is left out, as release 0.1.0 saved some of these replicates,"
              + " and did not count the rows without an estimate.");
    }
    if (scenarios.stream()
        .flatMap(results -> results.contrasts().stream())
        .anyMatch(line -> Double.isNaN(line.contrast().overlap().shared()))) {
      sentences.add("Some figures of pairs.csv are left out. " + NOT_COMPARABLE);
    }
    return sentences;
  }

  /** Tells whether a scenario has replicates whose rows without an estimate were not counted. */
  static boolean lacksUnanswered(ScenarioResults results) {
    Layout.Group group = results.layout().groups().get(0);
    for (String estimator : results.estimators()) {
      Figure figure =
          results.figure(group.variable(), estimator, group.name(), Measures.NO_ESTIMATE);
      if (!figure.equals(Figure.ABSENT)) {
        return false;
      }
    }
    return true;
  }

  static String percent(double share) {
    if (share < 0.001) {
      return "under 0.1%";
    }
    return Numbers.fixed(100 * share, share < 0.1 || (share > 0.99 && share < 1) ? 1 : 0) + "%";
  }
}
