package org.saelab.studies.papers.jolts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Terms;
import org.saelab.studies.definition.Display;
import org.saelab.studies.definition.GroupTable;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.measures.RelativeErrors;

/** The paper's Tables 1 to 3 and Figures 1 to 3, for some domains of some types. */
record JoltsDisplay(int domains, int types) implements Display {
  private static final String DOMAINS = "type-.*|all";

  @Override
  public void addScenario(Presentation all, ScenarioResults results) {
    addPaperTable(all, results, 1, "domains by type", DOMAINS);
    addPaperTable(all, results, 2, "regions", "region.*");
    addPaperTable(all, results, 3, "the nation", "nation");
    all.headline()
        .add(
            new GroupTable(results, "y")
                .each("coverage", "coverage", 3)
                .each("length", "length", 0)
                .of(
                    "intervals",
                    "95% intervals",
                    DOMAINS + "|unsampled|regions|nation",
                    "A direct estimate without a variance has no interval, and is left out."));
    all.further()
        .add(
            new GroupTable(results, "y")
                .each("bias", "bias", 0)
                .each("rmse", "RMSE", 0)
                .each("rrmse", "relative RMSE", 3)
                .of("unsampled", "Domains without a direct estimate", "unsampled"));
    all.further()
        .add(
            new GroupTable(results, "y")
                .each("variance_ratio", "v / MSE", 2)
                .column(
                    "direct",
                    "share_zero_variance",
                    DisplayTable.Column.plain("share with v = 0", 3))
                .of(
                    "variances",
                    "Estimated sampling variances against the direct estimate's true MSE",
                    DOMAINS + "|regions|nation"));
    all.charts().addAll(charts(results));
  }

  private static void addPaperTable(
      Presentation all, ScenarioResults results, int number, String subject, String groups) {
    String name = "table-" + number;
    String title = "Table " + number + ", " + subject + ": ";
    List<String> printed = new ArrayList<>(results.estimators());
    List<String> guessed = new ArrayList<>(printed);
    printed.removeAll(results.reconstructions());
    guessed.removeAll(printed);
    Supplier<GroupTable> table = () -> new GroupTable(results, "y", printed);
    all.headline()
        .add(
            accuracy(table.get())
                .of(
                    name + "-rmse",
                    title + "RMSE, and its ratio to that of the direct estimate",
                    groups));
    all.headline()
        .add(sizesAndBias(table.get()).of(name + "-bias", title + "sample and bias", groups));
    all.further().add(accuracy(sizesAndBias(table.get())).of(name, title + "all columns", groups));
    for (String estimator : guessed) {
      GroupTable own =
          new GroupTable(results, "y")
              .column(estimator, "bias", DisplayTable.Column.plain("bias", 0))
              .column(estimator, "rmse", DisplayTable.Column.plain("RMSE", 0))
              .column(estimator, "rmse_ratio", DisplayTable.Column.plain("ratio", 2));
      all.headline().add(own.of(name + "-" + estimator, title + results.label(estimator), groups));
    }
  }

  private static GroupTable sizesAndBias(GroupTable table) {
    return table
        .column("direct", "units_per_sample", DisplayTable.Column.plain("units", 1))
        .column("direct", "share_sampled", DisplayTable.Column.plain("share sampled", 3))
        .each("bias", "bias", 0);
  }

  private static GroupTable accuracy(GroupTable table) {
    return table.each("rmse", "RMSE", 0).each("rmse_ratio", "ratio", 2, "direct");
  }

  private List<Chart> charts(ScenarioResults results) {
    Chart points =
        results
            .chart(
                "figure-1",
                "Figure 1. Errors of the point estimates",
                Chart.Kind.VIOLIN,
                "Domain type",
                "Log(estimate / truth)")
            .guide(0);
    Chart variances =
        results
            .chart(
                "figure-2",
                "Figure 2. Errors of the variance estimates, where they are positive",
                Chart.Kind.VIOLIN,
                "Domain type",
                "Log(estimated / true sampling variance)")
            .guide(0);
    Chart relative =
        results.chart(
            "figure-3",
            "Figure 3. Relative bias and relative RMSE of each domain, by domain type",
            Chart.Kind.SCATTER,
            "Domains, from the largest type to the smallest",
            "Relative to the truth",
            "free");
    for (Map.Entry<String, Tally> total : results.totals().entrySet()) {
      for (int domain = 0; domain < domains; domain++) {
        addErrors(points, variances, total.getKey(), total.getValue(), domain);
        addRelative(relative, total.getKey(), total.getValue(), domain);
      }
    }
    return List.of(points, variances, relative);
  }

  /**
   * A domain's true sampling variance is the direct estimate's mean squared error over the
   * replicates.
   */
  private void addErrors(Chart points, Chart variances, String estimator, Tally total, int domain) {
    String type = "type " + (domain % types + 1);
    double squares = total.sum(Terms.BASELINE_SQUARED_ERROR)[domain];
    double count = total.sum(Terms.COUNT)[domain];
    for (Tally.Example example : total.examples()) {
      if (Double.isNaN(example.column(Outcome.BASELINE)[domain])) {
        continue;
      }
      double estimate = example.column(ScenarioResults.ESTIMATE)[domain];
      double truth = example.column(ScenarioResults.TRUTH)[domain];
      points.add("", estimator, type, Math.log(estimate / truth), Double.NaN);
      double[] found = example.columns().get(JoltsSimulator.VARIANCE);
      double ratio = found == null ? 0 : found[domain] * count / squares;
      variances.add("", estimator, type, ratio > 1e-12 ? Math.log(ratio) : Double.NaN, Double.NaN);
    }
  }

  private void addRelative(Chart chart, String estimator, Tally total, int domain) {
    int domainsOfType = Math.floorDiv(domains + types - 1, types);
    int place = domain % types * domainsOfType + domain / types + 1;
    double count = total.sum(RelativeErrors.COUNT)[domain];
    chart.add("Relative bias", estimator, place, total.sum(RelativeErrors.SUM)[domain] / count);
    chart.add(
        "Relative RMSE",
        estimator,
        place,
        Math.sqrt(total.sum(RelativeErrors.SQUARES)[domain] / count));
  }
}
