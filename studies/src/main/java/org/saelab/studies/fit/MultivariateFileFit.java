package org.saelab.studies.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.fayherriot.multivariate.MultivariateData;
import org.saelab.estimators.fayherriot.multivariate.MultivariateFit;
import org.saelab.estimators.fayherriot.multivariate.MultivariateModel;
import org.saelab.estimators.fayherriot.multivariate.PredictiveChecks;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.screening.Screening;
import org.saelab.population.Indices;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Sheet;
import org.saelab.studies.settings.MultivariateSettings;
import org.saelab.studies.settings.Setting;

/**
 * Fits the multivariate model to a file. The output has each domain's variables on consecutive
 * rows.
 */
final class MultivariateFileFit {
  private static final Setting<String> VARIANT =
      Setting.choice(
          "variant",
          "one joint fit, a fit to each variable, or empirical Bayes with the slopes fixed",
          "joint",
          "separate",
          "fixed-slopes");

  private final FitInput input;
  private final MultivariateRows rows;
  private final int m;
  private final Indices.Coding patterns;

  /** One fit of all variables, or one of each. */
  private final List<MultivariateFit> fits = new ArrayList<>();

  private MultivariateFileFit(FitInput input) {
    this.input = input;
    input.refuse(
        input.request().covariance != null, "--covariance; it reads columns named covariance_A_B");
    rows = new MultivariateRows(input);
    m = rows.variables.size();
    DesignMatrix x = input.covariates(row -> true, rows.sampled);
    patterns =
        Indices.code(
            x.rows(), row -> java.nio.DoubleBuffer.wrap(x.values(), row * x.width(), x.width()));
    MultivariateData data = rows.data(x, patterns);
    String variant = input.settings().get(VARIANT);
    for (MultivariateData part :
        variant.equals("separate")
            ? IntStream.range(0, m).mapToObj(data::only).toList()
            : List.of(data)) {
      MultivariateModel model =
          new MultivariateModel(
              part,
              MultivariateSettings.options(
                  input.settings(), input.request().scaledPriors, input.request().logTransform));
      fits.add(
          new MultivariateFit(
              variant.equals("fixed-slopes") ? model.withFixedSlopes(input.random("pilot")) : model,
              input.plan(),
              input.random("chains " + fits.size())));
    }
  }

  static List<Method> methods() {
    return List.of(
        new Method(
            "fh-multivariate",
            "Several variables modelled together",
            Stream.concat(MultivariateSettings.ALL.stream(), Stream.of(VARIANT, Findings.FDR))
                .toList(),
            input -> new MultivariateFileFit(input).findings()));
  }

  private int fitOf(int line) {
    return fits.size() == 1 ? 0 : line % m;
  }

  private int variableOf(int line) {
    return fits.size() == 1 ? line % m : 0;
  }

  /** A line's target in its fit; for an unsampled domain, −1 less the number of its prediction. */
  private int slot(int line) {
    int place = Arrays.binarySearch(rows.sampled, line / m);
    return place >= 0
        ? place * m / fits.size() + variableOf(line)
        : -1 - (patterns.codes()[line / m] * m / fits.size() + variableOf(line));
  }

  private double[] draws(int line) {
    MultivariateFit fit = fits.get(fitOf(line));
    return slot(line) >= 0
        ? fit.posterior().draws(slot(line))
        : fit.predictiveDraws(patterns.codes()[line / m], variableOf(line));
  }

  private Findings findings() {
    int lines = m * input.areas().rows();
    int[] wanted =
        IntStream.range(0, lines / m)
            .filter(row -> slot(row * m) < 0)
            .map(row -> patterns.codes()[row])
            .distinct()
            .toArray();
    List<Map<Integer, Marginal>> predictions =
        fits.stream().map(fit -> fit.predict(wanted)).toList();
    List<Marginal> marginals =
        IntStream.range(0, lines)
            .mapToObj(
                line ->
                    slot(line) >= 0
                        ? fits.get(fitOf(line)).posterior().targets().get(slot(line))
                        : Objects.requireNonNull(predictions.get(fitOf(line)).get(-1 - slot(line))))
            .toList();
    IntFunction<String> domains = input.areas().texts("domain");
    IntPredicate sampled = line -> !Double.isNaN(rows.used[line % m][line / m]);
    Findings findings =
        new Findings(
                new Sheet(lines)
                    .text("domain", line -> domains.apply(line / m))
                    .text("variable", line -> rows.variables.get(line % m)),
                marginals,
                sampled)
            .withDraws(this::draws)
            .withDirect(
                line -> rows.given.get(line % m).direct()[line / m],
                line -> rows.given.get(line % m).directVariances()[line / m]);
    findings.count("used", sampled);
    findings.count("predicted", sampled.negate());
    findings.counts.put(
        "zero_variances",
        rows.given.stream().mapToLong(variable -> variable.withoutVariance().length).sum());
    fits.forEach(fit -> findings.absorb(fit.posterior(), ""));
    findings.parameters.keySet().removeIf(name -> name.startsWith(MultivariateModel.INTERNAL));
    if (input.request().logTransform) {
      Map<List<Integer>, Marginal> logs = new HashMap<>();
      Marginal.logColumns(
              line ->
                  logs.computeIfAbsent(
                      List.of(fitOf(line), slot(line)),
                      key -> marginals.get(line).logged(draws(line))))
          .forEach(findings.estimates::number);
    }
    addChecks(findings, sampled);
    return findings;
  }

  private void addChecks(Findings findings, IntPredicate sampled) {
    List<PredictiveChecks> checks =
        fits.stream().map(fit -> new PredictiveChecks(fit, input.random("checks"))).toList();
    Function<Function<PredictiveChecks, double[][]>, IntToDoubleFunction> column =
        part ->
            line ->
                slot(line) < 0
                    ? Double.NaN
                    : part.apply(checks.get(fitOf(line)))[variableOf(line)][
                        slot(line) * fits.size() / m];
    findings
        .estimates
        .number("fitted", column.apply(one -> one.fitted))
        .number("unconditional_residual", column.apply(one -> one.unconditional))
        .number("conditional_residual", column.apply(one -> one.conditional));
    findings.screen(
        Screening.pValues(
            IntStream.range(0, findings.rows.size())
                .mapToDouble(column.apply(one -> one.chanceBelow))
                .toArray(),
            sampled),
        input.settings());
    for (int f = 0; f < fits.size(); f++) {
      for (DisplayTable table : MultivariateSettings.validation(fits.get(f), checks.get(f))) {
        findings.tables.add(
            table.named(table.name() + (fits.size() > 1 ? "-fit-" + (f + 1) : ""), table.title()));
      }
    }
  }
}
