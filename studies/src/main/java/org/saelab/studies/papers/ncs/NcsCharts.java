package org.saelab.studies.papers.ncs;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.core.display.Chart;
import org.saelab.core.display.NormalPlot;
import org.saelab.estimators.area.multivariate.MultivariateFit;
import org.saelab.estimators.area.multivariate.PredictiveChecks;
import org.saelab.estimators.area.multivariate.PredictiveChecks.Figure;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.population.compensation.JobDomains;

/**
 * The paper's eleven figures, from the first sample.
 *
 * @param rows the summaries of every plausible domain, with each one's variables together
 */
record NcsCharts(
    QuoteSurvey.Observed sample,
    MultivariateFit fit,
    PredictiveChecks checks,
    List<Marginal> rows) {
  List<Chart> all() {
    return List.of(
        estimates(),
        variances(),
        byVariable(
            chart(
                3,
                "Log direct estimates against the regression's fit",
                Chart.Kind.SCATTER,
                "Fitted value x'β",
                "Log direct estimate",
                "diagonal"),
            a -> checks.of(Figure.FITTED)[a],
            fit.data()::column),
        residuals(4, "Unconditional", checks.of(Figure.UNCONDITIONAL)),
        residuals(5, "Conditional", checks.of(Figure.CONDITIONAL)),
        byVariable(
            chart(
                6,
                "Model against direct estimates",
                Chart.Kind.SCATTER,
                "Direct estimate",
                "Model estimate",
                "diagonal",
                "log-x",
                "log-y"),
            this::direct,
            a -> each(i -> model(i, a).mean())),
        byVariable(
            chart(
                    7,
                    "Model variance relative to the smoothed direct variance",
                    Chart.Kind.SCATTER,
                    "Effective sample size",
                    "Ratio of variances",
                    "log-x",
                    "log-y")
                .guide(1),
            a -> sample.fine().effectiveSizes(),
            a -> each(i -> Math.pow(model(i, a).sd() / directSd(i, a), 2))),
        distributions(8, "estimates", 0, direct(0), Marginal::mean),
        distributions(9, "standard errors", 0, each(i -> directSd(i, 0)), Marginal::sd),
        distributions(10, "estimates", 1, direct(1), Marginal::mean),
        distributions(11, "standard errors", 1, each(i -> directSd(i, 1)), Marginal::sd));
  }

  private double[] direct(int variable) {
    return each(i -> sample.fine().values()[i][variable]);
  }

  private double directSd(int i, int variable) {
    return sample.fine().values()[i][variable] * Math.sqrt(sample.smoothedLogVariance(i, variable));
  }

  private Marginal model(int i, int variable) {
    return fit.posterior().targets().get(2 * i + variable);
  }

  private static Chart byVariable(Chart chart, IntFunction<double[]> x, IntFunction<double[]> y) {
    IntStream.range(0, 2)
        .forEach(a -> chart.add(JobDomains.VARIABLES.get(a), "", x.apply(a), y.apply(a)));
    return chart;
  }

  private Chart estimates() {
    Chart chart =
        chart(
            1,
            "Direct estimates, before and after the log",
            Chart.Kind.HISTOGRAM,
            "Estimate",
            "Share of domains");
    IntStream.range(0, 2)
        .forEach(
            a ->
                chart
                    .add(JobDomains.VARIABLES.get(a), "", direct(a))
                    .add("log " + JobDomains.VARIABLES.get(a), "", fit.data().column(a)));
    return chart;
  }

  private Chart variances() {
    Chart chart =
        chart(
            2,
            "Variances and covariances of the logs, before and after smoothing",
            Chart.Kind.HISTOGRAM,
            "Variance or covariance",
            "Share of domains");
    BiConsumer<String, double[][]> add =
        (when, matrices) ->
            chart
                .add("wage, " + when, "", each(i -> matrices[i][QuoteSurvey.WAGE_VARIANCE]))
                .add("benefits, " + when, "", each(i -> matrices[i][QuoteSurvey.BENEFITS_VARIANCE]))
                .add("covariance, " + when, "", each(i -> matrices[i][QuoteSurvey.COVARIANCE]));
    add.accept("before", sample.fine().logged().covariances());
    add.accept("after", sample.smoothed());
    return chart;
  }

  private Chart residuals(int number, String kind, double[][] residuals) {
    Chart chart =
        chart(
            number,
            kind + " residuals",
            Chart.Kind.SCATTER,
            "Fitted value (left), normal quantile (right)",
            "Residual");
    for (int a = 0; a < 2; a++) {
      chart.add(
          JobDomains.VARIABLES.get(a) + " against fit",
          "",
          checks.of(Figure.FITTED)[a],
          residuals[a]);
      NormalPlot.add(chart, JobDomains.VARIABLES.get(a) + ", normal Q-Q", residuals[a]);
    }
    return chart;
  }

  private Chart distributions(
      int number, String what, int variable, double[] direct, ToDoubleFunction<Marginal> part) {
    int count = rows.size() / 2;
    String name = JobDomains.VARIABLES.get(variable);
    return Chart.of(
            "figure-" + number,
            "Figure " + number + ". Distributions of the " + what + " of " + name,
            Chart.Kind.HISTOGRAM,
            "Dollars an hour",
            "Share of domains",
            "log-x")
        .add("direct", "", direct)
        .add(
            "model, sampled",
            "",
            Arrays.stream(sample.domains())
                .mapToDouble(domain -> part.applyAsDouble(rows.get(2 * domain + variable)))
                .toArray())
        .add(
            "model, unsampled",
            "",
            IntStream.iterate(0, domain -> domain < count, domain -> domain + 37)
                .filter(domain -> Arrays.binarySearch(sample.domains(), domain) < 0)
                .mapToDouble(domain -> part.applyAsDouble(rows.get(2 * domain + variable)))
                .toArray());
  }

  private static Chart chart(
      int number, String title, Chart.Kind kind, String x, String y, String... marks) {
    return Chart.of(
        "figure-" + number,
        "Figure " + number + ". " + title,
        kind,
        x,
        y,
        Stream.concat(Stream.of("free"), Arrays.stream(marks)).toArray(String[]::new));
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, sample.domains().length).mapToDouble(value).toArray();
  }
}
