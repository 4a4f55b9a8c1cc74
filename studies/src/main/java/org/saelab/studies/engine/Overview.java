package org.saelab.studies.engine;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.results.figure.Chart;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Outcome;
import org.saelab.results.table.DisplayTable;
import org.saelab.studies.RunRequest;

/** The tables and figures that any study gets, whatever its own. */
public final class Overview {
  private static final int MOST_PANELS = 9;
  private static final int ZIP_INTERVALS = 100;

  private Overview() {}

  /** Returns a table with a row for each group and estimator that has any of the measures. */
  public static DisplayTable accuracy(
      ScenarioResults results,
      String name,
      String variable,
      List<String> groups,
      List<String> measures,
      String... notes) {
    List<DisplayTable.Row> rows =
        groups.stream()
            .flatMap(
                group ->
                    results.estimators().stream()
                        .map(
                            estimator ->
                                new DisplayTable.Row(
                                    List.of(group, results.label(estimator)),
                                    measures.stream()
                                        .map(
                                            measure ->
                                                results.entry(variable, estimator, group, measure))
                                        .toList())))
            .filter(row -> row.entries().stream().anyMatch(entry -> !Double.isNaN(entry.value())))
            .toList();
    return new DisplayTable(
        results.qualify(name, "-"),
        results.qualify(
            "Accuracy for " + variable + " over " + results.replicates() + " samples", ", "),
        List.of("Group", "Estimator"),
        IntStream.range(0, measures.size())
            .mapToObj(
                c ->
                    DisplayTable.Column.plain(
                        measures.get(c),
                        DisplayTable.Column.decimalsFor(
                            rows.stream()
                                .mapToDouble(row -> Math.abs(row.entries().get(c).value()))
                                .filter(Double::isFinite)
                                .max()
                                .orElse(1))))
            .toList(),
        rows,
        List.of(notes));
  }

  /**
   * Adds the tables that a request's own groups, measures and estimators call for, and the common
   * figures.
   */
  static void addTo(
      Presentation all, List<ScenarioResults> scenarios, RunRequest request, Focus focus) {
    if (!request.groups().isEmpty() || !request.measures().isEmpty()) {
      scenarios.forEach(
          one ->
              all.headline()
                  .add(
                      accuracy(
                          one,
                          "chosen",
                          focus.variable(),
                          Stream.concat(
                                  Stream.of(focus.group()), request.groups().keySet().stream())
                              .toList(),
                          request.measures().isEmpty()
                              ? List.of("bias", focus.measure(), "coverage")
                              : request.measures())));
    }
    DisplayTable pairs =
        Contrasts.table(
            scenarios,
            "pairs",
            key ->
                key.variable().equals(focus.variable())
                    && key.group().equals(focus.group())
                    && key.measure().equals(focus.measure()));
    boolean asked =
        request.baseline().isPresent()
            || !request.estimatorFiles().isEmpty()
            || !request.estimatorObjects().isEmpty();
    (asked ? all.headline() : all.further()).add(pairs);
    all.charts()
        .addAll(
            0,
            List.of(
                lollipops(scenarios, focus), nestedLoop(scenarios, focus), zip(scenarios.get(0))));
  }

  private static Chart lollipops(List<ScenarioResults> scenarios, Focus focus) {
    Chart chart =
        Chart.of(
            "lollipop",
            title(focus) + ", with 95% Monte Carlo intervals",
            Chart.Kind.LOLLIPOP,
            focus.measure(),
            "");
    for (ScenarioResults one : scenarios.subList(0, Math.min(MOST_PANELS, scenarios.size()))) {
      for (String estimator : one.estimators()) {
        Figure figure = one.figure(focus.variable(), estimator, focus.group(), focus.measure());
        chart.add(
            scenarios.size() > 1 ? one.scenario().name() : "",
            "",
            one.label(estimator),
            figure.value(),
            1.96 * figure.mcse());
      }
    }
    return chart;
  }

  private static Chart nestedLoop(List<ScenarioResults> scenarios, Focus focus) {
    Chart chart =
        Chart.of(
            "nested-loop",
            title(focus) + ", over the grid",
            Chart.Kind.STEPS,
            "Scenario, with the last setting changing fastest",
            focus.measure());
    for (int s = 0; s < scenarios.size() && scenarios.size() > 1; s++) {
      ScenarioResults one = scenarios.get(s);
      for (String estimator : one.estimators()) {
        double value =
            one.figure(focus.variable(), estimator, focus.group(), focus.measure()).value();
        if (Double.isFinite(value)) {
          chart.add(
              new Chart.Point(
                  "",
                  one.label(estimator),
                  one.scenario().name(),
                  s + 1,
                  value,
                  Double.NaN,
                  Double.NaN));
        }
      }
    }
    return chart;
  }

  /**
   * The zip plot of Morris, White and Crowther (2019). Domains differ in scale, so each interval is
   * in its own half-length.
   */
  private static Chart zip(ScenarioResults results) {
    Chart chart =
        results
            .chart(
                "zip",
                "95% intervals of the first replicates, ranked by their distance from the truth",
                Chart.Kind.ZIP,
                "Interval less truth, in half-lengths",
                "Centile of the distance")
            .guide(0);
    results
        .totals()
        .forEach(
            (estimator, total) -> {
              List<Double> centres =
                  total.examples().stream()
                      .filter(example -> example.columns().containsKey(Outcome.LOWER))
                      .flatMap(
                          example -> {
                            double[] lower = example.column(Outcome.LOWER);
                            double[] upper = example.column(Outcome.UPPER);
                            double[] truth = example.column(ScenarioResults.TRUTH);
                            return IntStream.range(0, truth.length)
                                .mapToObj(
                                    row ->
                                        (lower[row] + upper[row] - 2 * truth[row])
                                            / (upper[row] - lower[row]));
                          })
                      .filter(Double::isFinite)
                      .sorted(Comparator.comparingDouble(Math::abs))
                      .toList();
              int count = Math.min(ZIP_INTERVALS, centres.size());
              for (int i = 0; i < count; i++) {
                double centre =
                    Math.max(
                        -3, Math.min(3, centres.get((int) ((i + 0.5) * centres.size() / count))));
                chart.add(
                    new Chart.Point(
                        results.label(estimator),
                        Math.abs(centre) <= 1 ? "covers" : "misses (drawn at most 3 away)",
                        "",
                        Double.NaN,
                        100 * (i + 0.5) / count,
                        centre - 1,
                        centre + 1));
              }
            });
    return chart;
  }

  static String title(Focus focus) {
    return focus.measure() + " of " + focus.variable() + " in the group " + focus.group();
  }
}
