package org.saelab.studies.deviation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.count.CountModel;
import org.saelab.estimators.screening.Screening;
import org.saelab.results.figure.Chart;
import org.saelab.results.table.DisplayTable;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.ScenarioResults;
import org.saelab.studies.settings.ScreeningMeasures;

/** The paper's Tables 3 to 8, with a row for each scenario, and its Figures 2 and 3. */
final class DeviationTables {
  private static final List<String> SCREENED = List.of("fhs", "fhsc");

  private final List<ScenarioResults> scenarios;

  private DeviationTables(List<ScenarioResults> scenarios) {
    this.scenarios = scenarios;
  }

  static Presentation of(List<ScenarioResults> scenarios, String deviating) {
    DeviationTables tables = new DeviationTables(scenarios);
    List<String> models =
        scenarios.get(0).estimators().stream().filter(name -> !name.equals("direct")).toList();
    List<String> all = scenarios.get(0).estimators();
    Presentation presentation = Presentation.empty();
    presentation
        .headline()
        .addAll(
            List.of(
                tables.table(
                    "table-3",
                    "Table 3. Coverage and length of 95% intervals, ordinary domains",
                    "mu-0",
                    models,
                    List.of("coverage", "length")),
                tables.table(
                    "table-4",
                    "Table 4. Coverage and length of 95% intervals, deviating domains",
                    deviating,
                    models,
                    List.of("coverage", "length")),
                tables.table(
                    "table-5",
                    "Table 5. MSE in deviating domains, and with flagged model estimates replaced",
                    deviating,
                    SCREENED,
                    at("mse_model_reviewed", "mse")),
                tables.table(
                    "table-6",
                    "Table 6. True discoveries: share of deviating domains flagged",
                    deviating,
                    SCREENED,
                    at("flagged")),
                tables.table(
                    "table-7",
                    "Table 7. False discoveries: share of ordinary domains flagged",
                    "mu-0",
                    SCREENED,
                    at("flagged")),
                tables.table(
                    "table-8",
                    "Table 8. MSE in ordinary domains, with flagged direct estimates replaced",
                    "mu-0",
                    SCREENED,
                    at("mse_direct_reviewed")),
                tables.table(
                    "mse-ordinary", "MSE in ordinary domains", "mu-0", all, List.of("mse")),
                tables.table(
                    "mse-deviating", "MSE in deviating domains", deviating, all, List.of("mse"))));
    presentation.headline().removeIf(table -> table.columns().isEmpty());
    presentation.charts().addAll(charts(scenarios.get(0)));
    return presentation;
  }

  private static List<String> at(String measure, String... before) {
    return Stream.concat(
            Arrays.stream(before),
            ScreeningMeasures.RATES.stream().map(rate -> measure + "@" + rate))
        .toList();
  }

  private DisplayTable table(
      String name, String title, String group, List<String> wanted, List<String> measures) {
    List<String> estimators =
        wanted.stream().filter(scenarios.get(0).estimators()::contains).toList();
    List<DisplayTable.Row> rows =
        measures.stream()
            .flatMap(
                measure ->
                    scenarios.stream()
                        .map(
                            results ->
                                new DisplayTable.Row(
                                    List.of(measure, results.scenario().name()),
                                    estimators.stream()
                                        .map(
                                            estimator ->
                                                results.entry("y", estimator, group, measure))
                                        .toList())))
            .toList();
    return new DisplayTable(
        name,
        title,
        List.of("Measure", "Scenario"),
        estimators.stream().map(estimator -> DisplayTable.Column.plain(estimator, 3)).toList(),
        rows,
        List.of());
  }

  private static List<Chart> charts(ScenarioResults results) {
    Chart variances =
        results.chart(
            "figure-2",
            "Figure 2. Fitted against true sampling variances in the first replicate",
            Chart.Kind.SCATTER,
            "True variance",
            "Estimated or fitted variance",
            "diagonal");
    Chart screening =
        results
            .chart(
                "figure-3",
                "Figure 3. Cumulative mean of the sorted p-values in the first replicate",
                Chart.Kind.LINES,
                "Domains, from the smallest p-value",
                "Cumulative mean p-value")
            .guide(0.1);
    for (String name : results.estimators()) {
      results
          .first(name, CountModel.SMOOTHED_VARIANCE)
          .filter(unused -> !name.equals("fh"))
          .ifPresent(
              fitted ->
                  variances.add(
                      name,
                      name,
                      results.first(name, DeviationExperiment.TRUE_VARIANCE).orElseThrow(),
                      fitted));
      double[] sums =
          results
              .first(name, Screening.P_VALUE)
              .map(p -> Arrays.stream(p).sorted().toArray())
              .orElse(new double[0]);
      Arrays.parallelPrefix(sums, Double::sum);
      IntStream.range(0, sums.length)
          .forEach(i -> screening.add("", name, i + 1, sums[i] / (i + 1)));
    }
    return List.of(variances, screening);
  }
}
