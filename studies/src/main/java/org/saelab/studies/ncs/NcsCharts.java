package org.saelab.studies.ncs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.direct.DomainEstimates;
import org.saelab.estimators.fayherriot.multivariate.MultivariateFit;
import org.saelab.estimators.fayherriot.multivariate.PredictiveChecks;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.population.compensation.JobDomains;
import org.saelab.results.figure.Chart;
import org.saelab.studies.engine.Quantiles;

/**
 * The paper's eleven figures, from the first sample.
 *
 * @param rows the summaries of every plausible domain, variable after variable
 */
record NcsCharts(
    QuoteSurvey.Observed sample,
    MultivariateFit fit,
    PredictiveChecks checks,
    List<Marginal> rows) {
  List<Chart> all() {
    DomainEstimates logs = sample.fine().logged();
    Chart estimates =
        chart(
            1,
            "Direct estimates, before and after the log",
            Chart.Kind.HISTOGRAM,
            "Estimate",
            "Share of domains");
    Chart variances =
        chart(
            2,
            "Variances and covariances of the logs, before and after smoothing",
            Chart.Kind.HISTOGRAM,
            "Variance or covariance",
            "Share of domains");
    Chart regression =
        chart(
            3,
            "Log direct estimates against the regression's fit",
            Chart.Kind.SCATTER,
            "Fitted value x'β",
            "Log direct estimate",
            "diagonal");
    Chart unconditional =
        chart(
            4,
            "Unconditional residuals",
            Chart.Kind.SCATTER,
            "Fitted value, or normal quantile",
            "Residual");
    Chart conditional =
        chart(
            5,
            "Conditional residuals",
            Chart.Kind.SCATTER,
            "Fitted value, or normal quantile",
            "Residual");
    Chart points =
        chart(
            6,
            "Model against direct estimates",
            Chart.Kind.SCATTER,
            "Direct estimate",
            "Model estimate",
            "diagonal",
            "log-x",
            "log-y");
    Chart errors =
        chart(
                7,
                "Model variance relative to the smoothed direct variance",
                Chart.Kind.SCATTER,
                "Effective sample size",
                "Ratio of variances",
                "log-x",
                "log-y")
            .guide(1);
    List<Chart> charts =
        new ArrayList<>(
            List.of(estimates, variances, regression, unconditional, conditional, points, errors));
    for (int v = 0; v < 2; v++) {
      int a = v;
      String name = JobDomains.VARIABLES.get(a);
      double[] direct = each(i -> sample.fine().values()[i][a]);
      double[] directSd = each(i -> direct[i] * Math.sqrt(sample.smoothed()[i][3 * a]));
      IntFunction<Marginal> model = i -> fit.posterior().targets().get(2 * i + a);
      estimates.add(name, "", direct).add("log " + name, "", fit.data().column(a));
      regression.add(name, "", checks.fitted[a], fit.data().column(a));
      unconditional.add(name + " against fit", "", checks.fitted[a], checks.unconditional[a]);
      conditional.add(name + " against fit", "", checks.fitted[a], checks.conditional[a]);
      Quantiles.addNormal(unconditional, name + ", normal Q-Q", checks.unconditional[a]);
      Quantiles.addNormal(conditional, name + ", normal Q-Q", checks.conditional[a]);
      points.add(name, "", direct, each(i -> model.apply(i).mean()));
      errors.add(
          name,
          "",
          sample.fine().effectiveSizes(),
          each(i -> Math.pow(model.apply(i).sd() / directSd[i], 2)));
      charts.add(distributions(8 + 2 * a, "estimates", a, direct, Marginal::mean));
      charts.add(distributions(9 + 2 * a, "standard errors", a, directSd, Marginal::sd));
    }
    Map.of(0, "wage", 3, "benefits", 1, "covariance").entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            entry ->
                variances
                    .add(
                        entry.getValue() + ", before",
                        "",
                        each(i -> logs.covariances()[i][entry.getKey()]))
                    .add(
                        entry.getValue() + ", after",
                        "",
                        each(i -> sample.smoothed()[i][entry.getKey()])));
    return charts;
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
                .mapToDouble(domain -> part.applyAsDouble(rows.get(variable * count + domain)))
                .toArray())
        .add(
            "model, unsampled",
            "",
            IntStream.iterate(0, domain -> domain < count, domain -> domain + 37)
                .filter(domain -> Arrays.binarySearch(sample.domains(), domain) < 0)
                .mapToDouble(domain -> part.applyAsDouble(rows.get(variable * count + domain)))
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
