package org.saelab.studies.display;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.saelab.core.display.Chart;
import org.saelab.reports.Words;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Tally;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Omissions;
import org.saelab.studies.definition.ScenarioResults;

/** The figures that any study gets, after Morris, White and Crowther (2019). */
public final class RunCharts {
  private static final int MOST_PANELS = 9;
  private static final int ZIP_INTERVALS = 100;
  private static final double ZIP_REACH = 3;

  private RunCharts() {}

  /** Returns the figures, given the figure that ranks the estimators, and its name in words. */
  public static List<Chart> of(
      List<ScenarioResults> scenarios, Focus focus, String subject, boolean scoresCoverage) {
    String axis = Words.capitalised(Words.ofMeasure(focus.measure()));
    Chart lollipops =
        Chart.of(
            "lollipop",
            subject + ", with 95% Monte Carlo intervals",
            Chart.Kind.LOLLIPOP,
            axis,
            "");
    Chart nestedLoop =
        Chart.of(
            "nested-loop",
            subject + ", over the grid",
            Chart.Kind.STEPS,
            "Scenario, with the last setting changing fastest",
            axis);
    for (int s = 0; s < scenarios.size(); s++) {
      ScenarioResults one = scenarios.get(s);
      String scenario = scenarios.size() > 1 ? one.scenario().words() : "";
      for (String name : one.estimators()) {
        Figure figure = one.figure(focus.variable(), name, focus.group(), focus.measure());
        if (s < MOST_PANELS) {
          double leftOut =
              Omissions.share(one, focus.variable(), name, focus.group(), Measures.NO_ESTIMATE);
          String label = one.label(name) + Omissions.aside(leftOut);
          lollipops.add(scenario, "", label, figure.value(), 1.96 * figure.mcse());
        }
        if (scenarios.size() > 1 && Double.isFinite(figure.value())) {
          nestedLoop.add(
              new Chart.Point(
                  "", one.label(name), scenario, s + 1, figure.value(), Double.NaN, Double.NaN));
        }
      }
    }
    return scoresCoverage
        ? List.of(lollipops, nestedLoop, zip(scenarios.get(0)))
        : List.of(lollipops, nestedLoop);
  }

  /** Domains differ in scale, so each interval of the zip plot is in its own half-length. */
  private static Chart zip(ScenarioResults one) {
    Chart chart =
        one.chart(
                "zip",
                "95% intervals of the first replicates, ranked by their distance from the truth",
                Chart.Kind.ZIP,
                "Interval less truth, in half-lengths (drawn at most 3 away)",
                "Centile of the distance")
            .guide(0);
    for (Map.Entry<String, Tally> total : one.totals().entrySet()) {
      String label = one.label(total.getKey());
      List<Double> centres = intervalCentres(total.getValue());
      int count = Math.min(ZIP_INTERVALS, centres.size());
      for (int i = 0; i < count; i++) {
        double exact = centres.get((int) ((i + 0.5) * centres.size() / count));
        double centre = Math.max(-ZIP_REACH, Math.min(ZIP_REACH, exact));
        String series = Math.abs(centre) <= 1 ? "covers" : "misses";
        double centile = 100 * (i + 0.5) / count;
        chart.add(new Chart.Point(label, series, "", Double.NaN, centile, centre - 1, centre + 1));
      }
    }
    return chart;
  }

  /** Returns each kept interval's centre less the truth, in half-lengths, from the nearest up. */
  private static List<Double> intervalCentres(Tally total) {
    List<Double> centres = new ArrayList<>();
    for (Tally.Example example : total.examples()) {
      if (!example.columns().containsKey(Outcome.LOWER)) {
        continue;
      }
      double[] lower = example.column(Outcome.LOWER);
      double[] upper = example.column(Outcome.UPPER);
      double[] truth = example.column("truth");
      for (int row = 0; row < truth.length; row++) {
        double centre = (lower[row] + upper[row] - 2 * truth[row]) / (upper[row] - lower[row]);
        if (Double.isFinite(centre)) {
          centres.add(centre);
        }
      }
    }
    centres.sort(Comparator.comparingDouble(Math::abs));
    return centres;
  }
}
