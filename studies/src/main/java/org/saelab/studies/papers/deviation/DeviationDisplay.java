package org.saelab.studies.papers.deviation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.estimators.count.CountModel;
import org.saelab.studies.definition.Display;
import org.saelab.studies.definition.Omissions;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.measures.ScreeningScores;

/**
 * The paper's Tables 3 to 8, with a row for each scenario, and its Figures 2 and 3.
 *
 * @param deviating the name of the group of deviating domains
 */
record DeviationDisplay(String deviating) implements Display {
  private static final String ORDINARY = "mu-0";
  private static final List<String> SCREENED =
      List.of("fhs", "fhsc", "fhs-vb", "fhsc-vb", "fhs-loo");

  /** A table with a column for each of the estimators that ran, and rows for each measure. */
  private record Plan(
      String name, String title, String group, List<String> estimators, List<String> measures) {}

  @Override
  public void addRun(Presentation all, List<ScenarioResults> scenarios) {
    for (Plan plan : plans(scenarios.get(0).estimators())) {
      DisplayTable table = table(plan, scenarios);
      if (!table.columns().isEmpty()) {
        all.headline().add(table);
      }
    }
    addFalseDiscoveryRates(all, scenarios);
    all.charts().add(variances(scenarios.get(0)));
    all.charts().add(screening(scenarios.get(0)));
  }

  private static void addFalseDiscoveryRates(Presentation all, List<ScenarioResults> scenarios) {
    ScenarioResults first = scenarios.get(0);
    List<String> rates = atEachRate(ScreeningScores.FALSE_DISCOVERY_RATE);
    List<String> screened = new ArrayList<>(first.estimators());
    screened.removeIf(name -> Double.isNaN(first.figure("y", name, "all", rates.get(0)).value()));
    if (!screened.isEmpty()) {
      String title = "False discovery rate: the mean share of flags that fall on ordinary domains";
      all.headline()
          .add(table(new Plan("false-discovery-rate", title, "all", screened, rates), scenarios));
    }
  }

  private List<Plan> plans(List<String> all) {
    List<String> models = all.stream().filter(name -> !name.equals("direct")).toList();
    List<String> intervals = List.of("coverage", "length");
    List<String> reviewed = new ArrayList<>(List.of("mse"));
    reviewed.addAll(atEachRate("mse_model_reviewed"));
    return List.of(
        new Plan(
            "table-3",
            "Table 3. Coverage and length of 95% intervals, ordinary domains",
            ORDINARY,
            models,
            intervals),
        new Plan(
            "table-4",
            "Table 4. Coverage and length of 95% intervals, deviating domains",
            deviating,
            models,
            intervals),
        new Plan(
            "table-5",
            "Table 5. MSE in deviating domains, and with flagged model estimates replaced",
            deviating,
            SCREENED,
            reviewed),
        new Plan(
            "table-6",
            "Table 6. True discoveries: share of deviating domains flagged",
            deviating,
            SCREENED,
            atEachRate("flagged")),
        new Plan(
            "table-7",
            "Table 7. False discoveries: share of ordinary domains flagged",
            ORDINARY,
            SCREENED,
            atEachRate("flagged")),
        new Plan(
            "table-8",
            "Table 8. MSE in ordinary domains, with flagged direct estimates replaced",
            ORDINARY,
            SCREENED,
            atEachRate("mse_direct_reviewed")),
        new Plan("mse-ordinary", "MSE in ordinary domains", ORDINARY, all, List.of("mse")),
        new Plan("mse-deviating", "MSE in deviating domains", deviating, all, List.of("mse")));
  }

  private static List<String> atEachRate(String measure) {
    return ScreeningScores.RATES.stream().map(rate -> measure + "@" + rate).toList();
  }

  private static DisplayTable table(Plan plan, List<ScenarioResults> scenarios) {
    List<String> estimators = new ArrayList<>(plan.estimators());
    estimators.retainAll(scenarios.get(0).estimators());
    List<DisplayTable.Row> rows = new ArrayList<>();
    Set<String> measures = new LinkedHashSet<>();
    for (ScenarioResults results : scenarios) {
      measures.addAll(Omissions.beside(results, "y", List.of(plan.group()), plan.measures()));
    }
    for (String measure : measures) {
      for (ScenarioResults results : scenarios) {
        List<DisplayTable.Entry> entries = new ArrayList<>();
        for (String estimator : estimators) {
          entries.add(results.entry("y", estimator, plan.group(), measure));
        }
        rows.add(new DisplayTable.Row(List.of(measure, results.scenario().name()), entries));
      }
    }
    return new DisplayTable(
        plan.name(),
        plan.title(),
        List.of("Measure", "Scenario"),
        DisplayTable.Column.plain(estimators.stream().map(scenarios.get(0)::label).toList(), 3),
        rows,
        plan.name().equals("table-7")
            ? List.of(
                "The paper's q is not a false discovery rate. With --set screening=predictive or"
                    + " leave-one-out, the run reports the rate that each really has.")
            : List.of());
  }

  private static Chart variances(ScenarioResults results) {
    Chart chart =
        results.chart(
            "figure-2",
            "Figure 2. Fitted against true sampling variances in the first replicate",
            Chart.Kind.SCATTER,
            "True variance",
            "Estimated or fitted variance",
            "diagonal");
    for (String name : results.estimators()) {
      Optional<double[]> fitted =
          name.equals("direct")
              ? results.first(name, Estimates.SD).map(DeviationDisplay::squares)
              : results.first(name, CountModel.SMOOTHED_VARIANCE);
      // FH takes the direct variances as they are.
      if (fitted.isPresent() && !name.equals("fh")) {
        double[] truth = results.first(name, DeviationSimulator.TRUE_VARIANCE).orElseThrow();
        chart.add(name, name, truth, fitted.get());
      }
    }
    return chart;
  }

  private static double[] squares(double[] values) {
    return Arrays.stream(values).map(value -> value * value).toArray();
  }

  /** The cumulative mean is the estimated false discovery rate of equation 17. */
  private static Chart screening(ScenarioResults results) {
    Chart chart =
        results
            .chart(
                "figure-3",
                "Figure 3. Cumulative mean of the sorted p-values in the first replicate",
                Chart.Kind.LINES,
                "Domains, from the smallest p-value",
                "Cumulative mean p-value")
            .guide(0.1);
    for (String name : results.estimators()) {
      double[] p = results.first(name, Screening.P_VALUE).orElse(new double[0]).clone();
      Arrays.sort(p);
      double sum = 0;
      for (int count = 1; count <= p.length; count++) {
        sum += p[count - 1];
        chart.add("", name, count, sum / count);
      }
    }
    return chart;
  }
}
