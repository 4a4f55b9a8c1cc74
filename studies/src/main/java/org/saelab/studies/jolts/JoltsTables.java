package org.saelab.studies.jolts;

import java.util.List;
import org.saelab.results.figure.Chart;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Terms;
import org.saelab.results.table.DisplayTable;
import org.saelab.studies.engine.GroupTable;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.ScenarioResults;

/** The tables and figures of the jolts study. */
final class JoltsTables {
  private static final String DOMAINS = "type-.*|all";

  private JoltsTables() {}

  static Presentation of(List<ScenarioResults> scenarios, int domains, int types) {
    Presentation all = Presentation.empty();
    for (ScenarioResults results : scenarios) {
      List<List<String>> tables =
          List.of(
              List.of("1", "domains by type", DOMAINS),
              List.of("2", "regions", "region.*"),
              List.of("3", "the nation", "nation"));
      for (List<String> table : tables) {
        String name = "table-" + table.get(0);
        String title = "Table " + table.get(0) + ", " + table.get(1) + ": ";
        all.headline()
            .add(
                accuracy(new GroupTable(results, "y"))
                    .of(
                        name + "-rmse",
                        title + "RMSE, and its ratio to that of the direct estimate",
                        table.get(2)));
        all.headline()
            .add(sizesAndBias(results).of(name + "-bias", title + "sample and bias", table.get(2)));
        all.further()
            .add(accuracy(sizesAndBias(results)).of(name, title + "all columns", table.get(2)));
      }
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
      all.charts().addAll(charts(results, domains, types));
    }
    return all;
  }

  private static GroupTable sizesAndBias(ScenarioResults results) {
    return new GroupTable(results, "y")
        .column("direct", "units_per_sample", DisplayTable.Column.plain("units", 1))
        .column("direct", "share_sampled", DisplayTable.Column.plain("share sampled", 3))
        .each("bias", "bias", 0);
  }

  private static GroupTable accuracy(GroupTable table) {
    return table.each("rmse", "RMSE", 0).each("rmse_ratio", "ratio", 2, "direct");
  }

  /**
   * A domain's true sampling variance is the direct estimate's mean squared error over the
   * replicates.
   */
  private static List<Chart> charts(ScenarioResults results, int domains, int types) {
    Chart points =
        results
            .chart(
                "figure-1",
                "Figure 1. Errors of the point estimates",
                Chart.Kind.VIOLIN,
                "Domain type",
                "log(estimate / truth)")
            .guide(0);
    Chart variances =
        results
            .chart(
                "figure-2",
                "Figure 2. Errors of the variance estimates, where they are positive",
                Chart.Kind.VIOLIN,
                "Domain type",
                "log(estimated / true sampling variance)")
            .guide(0);
    Chart relative =
        results.chart(
            "figure-3",
            "Figure 3. Relative bias and relative RMSE of each domain, by domain type",
            Chart.Kind.SCATTER,
            "Domains, from the largest type to the smallest",
            "Relative to the truth",
            "free");
    results
        .totals()
        .forEach(
            (estimator, total) -> {
              double[] squares = total.sum(Terms.BASELINE_SQUARED_ERROR);
              double[] counts = total.sum(Terms.COUNT);
              for (int d = 0; d < domains; d++) {
                String type = "type " + (d % types + 1);
                for (Tally.Example example : total.examples()) {
                  if (!Double.isNaN(example.column(Outcome.BASELINE)[d])) {
                    points.add(
                        "",
                        estimator,
                        type,
                        Math.log(
                            example.column(ScenarioResults.ESTIMATE)[d]
                                / example.column(ScenarioResults.TRUTH)[d]),
                        Double.NaN);
                    double ratio =
                        example.columns().containsKey(JoltsExperiment.VARIANCE)
                            ? example.column(JoltsExperiment.VARIANCE)[d] * counts[d] / squares[d]
                            : 0;
                    variances.add(
                        "",
                        estimator,
                        type,
                        ratio > 1e-12 ? Math.log(ratio) : Double.NaN,
                        Double.NaN);
                  }
                }
                int place = d % types * Math.floorDiv(domains + types - 1, types) + d / types + 1;
                double count = total.sum("count:relative")[d];
                relative.add("Relative bias", estimator, place, total.sum("relative")[d] / count);
                relative.add(
                    "Relative RMSE",
                    estimator,
                    place,
                    Math.sqrt(total.sum("relative_squared")[d] / count));
              }
            });
    return List.of(points, variances, relative);
  }
}
