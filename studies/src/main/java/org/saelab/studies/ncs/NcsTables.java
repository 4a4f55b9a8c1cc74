package org.saelab.studies.ncs;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.direct.DomainEstimates;
import org.saelab.estimators.fayherriot.multivariate.MultivariateFit;
import org.saelab.estimators.fayherriot.multivariate.PredictiveChecks;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.population.compensation.JobDomains;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Sheet;
import org.saelab.results.table.SixNumbers;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.settings.MultivariateSettings;

/** The paper's tables and the predictions, from a fit to the first sample. */
final class NcsTables {
  private final NcsExperiment experiment;
  private final QuoteSurvey.Observed sample;
  private final MultivariateFit fit;
  private final PredictiveChecks checks;

  NcsTables(
      NcsExperiment experiment,
      QuoteSurvey.Observed sample,
      MultivariateFit fit,
      UniformRandomProvider random) {
    this.experiment = experiment;
    this.sample = sample;
    this.fit = fit;
    this.checks = new PredictiveChecks(fit, random);
  }

  void addTo(Presentation all) {
    all.headline().add(survey());
    List<DisplayTable> validation = MultivariateSettings.validation(fit, checks);
    for (int i = 0; i < validation.size(); i++) {
      all.further()
          .add(
              validation
                  .get(i)
                  .named(
                      "table-" + (i + 2), "Table " + (i + 2) + ". " + validation.get(i).title()));
    }
    all.further().add(covariates());
    List<Marginal> rows = experiment.marginals(sample, fit);
    all.charts().addAll(new NcsCharts(sample, fit, checks, rows).all());
    if (experiment.settings.get(NcsStudy.PREDICTIONS).equals("yes")) {
      all.files().put("predictions", predictions(rows));
    }
    all.files().put("quotes", sample.quotes());
  }

  private DisplayTable survey() {
    SixNumbers table = new SixNumbers();
    BiConsumer<String, DomainEstimates> add =
        (level, estimates) -> {
          table
              .add(level + " n", 2, estimates.sizes())
              .add(level + " n_eff", 2, estimates.effectiveSizes());
          IntStream.range(0, 2)
              .forEach(
                  a ->
                      table.add(
                          "CV % " + JobDomains.VARIABLES.get(a) + ", " + level,
                          2,
                          IntStream.range(0, estimates.sizes().length)
                              .mapToDouble(
                                  d ->
                                      100
                                          * Math.sqrt(estimates.variance(d, a))
                                          / estimates.values()[d][a])
                              .toArray()));
        };
    add.accept("fine", sample.fine());
    add.accept("high", sample.high());
    return table.table(
        "table-1",
        "Table 1. The first sample, by fine and high-level domain",
        List.of(
            "%s quotes in %s of %s plausible domains."
                .formatted(
                    sample.quotes().rows(), sample.domains().length, experiment.domains.size())));
  }

  private DisplayTable covariates() {
    Map<String, Marginal> parameters = fit.posterior().parameters();
    return new DisplayTable(
        "table-6",
        "Table 6. Selected covariates and their coefficients",
        List.of("Covariate"),
        JobDomains.VARIABLES.stream()
            .map(variable -> DisplayTable.Column.plain(variable, 4))
            .toList(),
        fit.data().patterns().names().stream()
            .map(
                name ->
                    new DisplayTable.Row(
                        List.of(name),
                        JobDomains.VARIABLES.stream()
                            .map(
                                variable ->
                                    Objects.requireNonNull(
                                        parameters.get("beta[" + name + "][" + variable + "]")))
                            .map(
                                beta ->
                                    new DisplayTable.Entry(
                                        beta.mean(), beta.mcse(), Double.NaN, false))
                            .toList()))
            .toList(),
        List.of(experiment.selection.summary()));
  }

  /**
   * The rows are formatted as they are written. Unsampled domains with the same covariates share
   * one summary.
   */
  private Sheet predictions(List<Marginal> rows) {
    int count = experiment.domains.size();
    IntUnaryOperator place = line -> Arrays.binarySearch(sample.domains(), line / 2);
    IntFunction<Marginal> row = line -> rows.get(line % 2 * count + line / 2);
    var logs = new java.util.IdentityHashMap<Marginal, Marginal>();
    Sheet sheet =
        new Sheet(2 * count)
            .text("domain", line -> experiment.domains.name(line / 2))
            .text("variable", line -> JobDomains.VARIABLES.get(line % 2))
            .number("estimate", line -> row.apply(line).mean())
            .number("sd", line -> row.apply(line).sd())
            .number("lower", line -> row.apply(line).lower())
            .number("median", line -> row.apply(line).median())
            .number("upper", line -> row.apply(line).upper())
            .text("sampled", line -> String.valueOf(place.applyAsInt(line) >= 0));
    Marginal.logColumns(
            line ->
                logs.computeIfAbsent(
                    row.apply(line),
                    own ->
                        own.logged(
                            place.applyAsInt(line) >= 0
                                ? fit.posterior().draws(2 * place.applyAsInt(line) + line % 2)
                                : fit.predictiveDraws(
                                    experiment.patterns.codes()[line / 2], line % 2))))
        .forEach(sheet::number);
    return sheet;
  }
}
