package org.saelab.studies.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.count.CountModel;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.fayherriot.CoClustering;
import org.saelab.estimators.fayherriot.Eblup;
import org.saelab.estimators.fayherriot.FayHerriotModel;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.results.table.Sheet;
import org.saelab.studies.settings.GaussianSettings;
import org.saelab.studies.settings.Setting;

/** Fits the EBLUP, FH, FH-V, FHS or FHSC to a file. */
final class FayHerriotFit {
  private static final Setting<String> METHOD =
      Setting.choice("method", "estimator of the model variance", "reml", "ml", "moments");
  private static final Setting<String> VARIANCE_COVARIATES =
      Setting.text("variance_covariates", "", "covariates of the variances, as in --covariates");
  private static final int MOST_PAIRED_DOMAINS = 500;

  private FayHerriotFit() {}

  static List<Method> methods() {
    List<Setting<?>> settings =
        Stream.concat(
                GaussianSettings.FAY_HERRIOT.stream(), Stream.of(VARIANCE_COVARIATES, Findings.FDR))
            .toList();
    BiFunction<FayHerriotModel.Kind, String, Method> bayesian =
        (kind, description) ->
            new Method(
                GaussianSettings.name(kind), description, settings, input -> sample(input, kind));
    return List.of(
        new Method(
            "fh-eblup",
            "The Fay-Herriot EBLUP with its second-order MSE",
            List.of(METHOD),
            FayHerriotFit::eblup),
        bayesian.apply(
            FayHerriotModel.Kind.FH, "Bayesian Fay-Herriot, with the variances taken as known"),
        bayesian.apply(FayHerriotModel.Kind.FH_V, "fh with the variances smoothed first"),
        bayesian.apply(FayHerriotModel.Kind.FHS, "Estimates and variances modelled together"),
        bayesian.apply(FayHerriotModel.Kind.FHSC, "fhs with clusters of domains that deviate"));
  }

  private static AreaData data(FitInput input, GaussianRows rows, boolean modelsVariances) {
    input.refuse(input.request().covariance != null, "--covariance; fhcor and mfhcor do");
    AreaTable table = input.areas();
    table.requireUnique(row -> "", row -> true);
    input.warnOfRows(
        rows.withoutVariance(),
        "the variance is zero, vanishing or missing, so "
            + (modelsVariances
                ? "the estimate is used with a variance from the model"
                : "the row is treated as unsampled and gets a prediction"));
    AreaData bare =
        AreaData.of(
            rows.estimates(),
            rows.usableVariances(),
            DesignMatrix.of(table.rows(), false, Map.of()));
    int[] known = bare.withKnownVariances().sampled();
    if (!modelsVariances) {
      return AreaData.of(bare.estimates(), bare.variances(), input.covariates(row -> true, known))
          .withKnownVariances();
    }
    double[] sizes = table.has("n") ? table.amounts("n") : bare.sizes();
    table.require(
        "n",
        row ->
            Double.isNaN(bare.estimates()[row] + bare.variances()[row])
                || !Double.isNaN(sizes[row]),
        "is no sample size, which a row with a variance needs");
    DesignMatrix z =
        new CovariateTerms(table.table(), row -> true, known)
            .matrix(input.settings().find(VARIANCE_COVARIATES).orElse(""), true);
    DesignMatrix x = input.covariates(row -> true, bare.sampled());
    input.inFile(", model of the variances", () -> z.requireEstimable(known));
    return new AreaData(bare.estimates(), bare.variances(), sizes, x, z.withoutIntercept());
  }

  private static Findings eblup(FitInput input) {
    input.refuse(input.request().saveDraws, "--save-draws, as it makes no draws");
    GaussianRows rows = GaussianRows.read(input, "");
    AreaData data = data(input, rows, false);
    long start = System.nanoTime();
    Eblup fit =
        new Eblup(
            data, Eblup.Method.valueOf(input.settings().get(METHOD).toUpperCase(Locale.ROOT)));
    Findings findings =
        rows.findings(
                input, marginals(fit.estimates(), input.request().logTransform), data.estimates())
            .withDirect(row -> rows.direct()[row], row -> rows.directVariances()[row]);
    findings.seconds = (System.nanoTime() - start) / 1e9;
    List<Marginal> parameters = marginals(fit.parameters(), false);
    for (int j = 0; j < parameters.size(); j++) {
      findings.parameters.put(
          j < data.covariates().width()
              ? "beta[" + data.covariates().names().get(j) + "]"
              : "model_variance",
          parameters.get(j));
    }
    if (fit.modelVariance() == 0) {
      input
          .reader()
          .warn(
              "the model variance is estimated as zero, so every EBLUP is the regression's"
                  + " prediction and ignores its own direct estimate.");
    }
    return findings;
  }

  /** From the log scale, the mean and sd are those of a lognormal. */
  private static List<Marginal> marginals(Estimates fit, boolean fromLogs) {
    DoubleUnaryOperator back = fromLogs ? Math::exp : value -> value;
    return IntStream.range(0, fit.values().length)
        .mapToObj(
            row -> {
              double sd = fit.column(Estimates.SD)[row];
              double mean =
                  fromLogs ? Math.exp(fit.values()[row] + sd * sd / 2) : fit.values()[row];
              return new Marginal(
                  mean,
                  fromLogs ? mean * Math.sqrt(Math.expm1(sd * sd)) : sd,
                  back.applyAsDouble(fit.column(Estimates.LOWER)[row]),
                  back.applyAsDouble(fit.values()[row]),
                  back.applyAsDouble(fit.column(Estimates.UPPER)[row]),
                  Double.NaN,
                  Double.NaN,
                  Double.NaN,
                  Double.NaN);
            })
        .toList();
  }

  private static Findings sample(FitInput input, FayHerriotModel.Kind kind) {
    input.refuse(
        kind == FayHerriotModel.Kind.FHSC && !input.request().intercept,
        "--no-intercept, as its clusters are intercepts");
    input.refuse(
        kind == FayHerriotModel.Kind.FH && input.settings().find(VARIANCE_COVARIATES).isPresent(),
        "variance_covariates; fh-v does");
    GaussianRows rows = GaussianRows.read(input, "");
    AreaData data = data(input, rows, kind != FayHerriotModel.Kind.FH);
    boolean logs = input.request().logTransform;
    FayHerriotModel model =
        new FayHerriotModel(
            kind,
            data,
            GaussianSettings.fayHerriot(input.settings(), input.request().scaledPriors, logs),
            input.random("smoothing"));
    Posterior posterior = Posterior.sample(model, input.plan(), input.random("chains"));
    Findings findings = rows.findings(input, posterior, data.estimates());
    if (kind != FayHerriotModel.Kind.FH) {
      double[] smoothed = model.smoothedVariances(posterior);
      findings.estimates.number(
          CountModel.SMOOTHED_VARIANCE,
          row -> smoothed[row] * (logs ? Math.pow(posterior.targets().get(row).mean(), 2) : 1));
    }
    findings.screen(model.pValues(posterior), input.settings());
    if (kind == FayHerriotModel.Kind.FHSC) {
      addClusters(findings, new CoClustering(model, posterior), data.sampled());
    }
    return findings;
  }

  private static void addClusters(Findings findings, CoClustering clusters, int[] sampled) {
    int[] partition = clusters.partition();
    double[] cohesion = clusters.cohesion();
    UnaryOperator<IntToDoubleFunction> byRow =
        value ->
            row ->
                Arrays.binarySearch(sampled, row) < 0
                    ? Double.NaN
                    : value.applyAsDouble(Arrays.binarySearch(sampled, row));
    findings
        .estimates
        .number("cluster", byRow.apply(i -> partition[i]))
        .number("cluster_cohesion", byRow.apply(i -> cohesion[i]));
    if (sampled.length <= MOST_PAIRED_DOMAINS) {
      int count = sampled.length;
      int[] pairs =
          IntStream.range(0, count * count).filter(pair -> pair / count < pair % count).toArray();
      findings.sheets.put(
          "clusters",
          new Sheet(pairs.length)
              .text("domain_a", i -> findings.estimates.cell(sampled[pairs[i] / count], "domain"))
              .text("domain_b", i -> findings.estimates.cell(sampled[pairs[i] % count], "domain"))
              .number("together", i -> clusters.together(pairs[i] / count, pairs[i] % count)));
    }
  }
}
