package org.saelab.studies.display;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.saelab.core.display.Chart;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Tally;

/** The figures that any study gets, after Morris, White and Crowther (2019). */
public final class RunCharts {
  private static final int MOST_PANELS = 9;
  private static final int ZIP_INTERVALS = 100;
  private static final double ZIP_REACH = 3;

  private RunCharts() {}

  /** Returns the figures, given the ranking figure in words and the name of its measure. */
  public static List<Chart> of(
      List<Standings> scenarios, String figure, String measure, boolean scoresCoverage) {
    List<Chart> charts = new ArrayList<>();
    charts.add(lollipops(scenarios, figure, measure));
    charts.add(nestedLoop(scenarios, figure, measure));
    if (scoresCoverage) {
      charts.add(zip(scenarios.get(0)));
    }
    return charts;
  }

  private static Chart lollipops(List<Standings> scenarios, String figure, String measure) {
    Chart chart =
        Chart.of(
            "lollipop",
            figure + ", with 95% Monte Carlo intervals",
            Chart.Kind.LOLLIPOP,
            measure,
            "");
    for (Standings one : scenarios.subList(0, Math.min(MOST_PANELS, scenarios.size()))) {
      String panel = scenarios.size() > 1 ? one.scenario() : "";
      for (Standings.Line line : one.lines()) {
        chart.add(
            panel,
            "",
            line.label() + line.aside(),
            line.figure().value(),
            1.96 * line.figure().mcse());
      }
    }
    return chart;
  }

  private static Chart nestedLoop(List<Standings> scenarios, String figure, String measure) {
    Chart chart =
        Chart.of(
            "nested-loop",
            figure + ", over the grid",
            Chart.Kind.STEPS,
            "Scenario, with the last setting changing fastest",
            measure);
    for (int s = 0; s < scenarios.size() && scenarios.size() > 1; s++) {
      String scenario = scenarios.get(s).scenario();
      for (Standings.Line line : scenarios.get(s).lines()) {
        double value = line.figure().value();
        if (Double.isFinite(value)) {
          chart.add(
              new Chart.Point("", line.label(), scenario, s + 1, value, Double.NaN, Double.NaN));
        }
      }
    }
    return chart;
  }

  /** Domains differ in scale, so each interval of the zip plot is in its own half-length. */
  private static Chart zip(Standings one) {
    Chart chart =
        Chart.of(
                one.fileName().isEmpty() ? "zip" : "zip-" + one.fileName(),
                one.qualify(
                    "95% intervals of the first replicates, ranked by their distance from the"
                        + " truth",
                    ", "),
                Chart.Kind.ZIP,
                "Interval less truth, in half-lengths (drawn at most 3 away)",
                "Centile of the distance")
            .guide(0);
    for (Standings.Line line : one.lines()) {
      List<Double> centres = intervalCentres(line.total());
      int count = Math.min(ZIP_INTERVALS, centres.size());
      for (int i = 0; i < count; i++) {
        double exact = centres.get((int) ((i + 0.5) * centres.size() / count));
        double centre = Math.max(-ZIP_REACH, Math.min(ZIP_REACH, exact));
        String series = Math.abs(centre) <= 1 ? "covers" : "misses";
        double centile = 100 * (i + 0.5) / count;
        chart.add(
            new Chart.Point(line.label(), series, "", Double.NaN, centile, centre - 1, centre + 1));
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
