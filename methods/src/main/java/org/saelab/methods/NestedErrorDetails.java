package org.saelab.methods;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.saelab.core.display.Chart;
import org.saelab.core.display.NormalPlot;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.Criteria;
import org.saelab.estimators.unit.NestedError;
import org.saelab.estimators.unit.NestedErrorFit;
import org.saelab.estimators.unit.Resampling;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Microdata;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** The settings that the methods on the nested-error model share, and what they show of a fit. */
public final class NestedErrorDetails {
  public static final Setting<String> METHOD =
      Setting.choice("method", "estimator of the two variances", "reml", "ml");

  private static final int FAR = 7;

  private NestedErrorDetails() {}

  public static Setting<Integer> bootstrap(int usual, String without) {
    return Setting.whole(
        "bootstrap",
        String.valueOf(usual),
        0,
        1_000_000,
        "replicates of the bootstrap MSE; 0 for " + without);
  }

  /** Tells whether the variances are by REML, as they are for a method that lacks the setting. */
  public static boolean isRestricted(FitContext context) {
    return !"ml".equals(context.settings().texts().get(METHOD.key()));
  }

  /** Returns a problem's units. Under textbook=yes, a study's have no clusters. */
  public static Microdata data(Problem problem, FitContext context) {
    Microdata data = problem.get(Need.MICRODATA);
    return Textbook.isOn(context.settings()) ? data.asPrinted() : data;
  }

  /** Returns the model with the weights that some values call for; under textbook=yes, none. */
  public static NestedError weighted(NestedError model, double[] t, FitContext context) {
    return Textbook.isOn(context.settings()) ? model : model.weightedFor(t);
  }

  /**
   * Returns the fit whose variances the MSEs take as true. A σu² of 0 would leave them too small.
   */
  public static NestedErrorFit errorFit(
      NestedError model, NestedErrorFit fit, double[] t, FitContext context) {
    return fit.variances().domains() > 0 || Textbook.isOn(context.settings())
        ? fit
        : model.fitAdjusted(t, isRestricted(context));
  }

  public static Resampling resampling(int replicates, FitContext context) {
    return new Resampling(
        replicates,
        context.random("bootstrap").nextLong(),
        context.chainPlan().threads(),
        share -> context.progress(replicates > 0 ? "Bootstrap" : "Predicting", share));
  }

  /** Returns a figure of each domain for each of its rows. */
  public static double[] byRow(Microdata data, IntToDoubleFunction ofDomain) {
    int count = data.statistics().size();
    return ArrayMaths.tabulate(
        data.sample().domainCount() * count, row -> ofDomain.applyAsDouble(row / count));
  }

  public static void addBoundary(Fit.Builder builder, NestedErrorFit fit, FitContext context) {
    addBoundary(builder, fit.variances(), context);
  }

  public static void addBoundary(
      Fit.Builder builder, NestedErrorFit.Variances variances, FitContext context) {
    boolean isZero = variances.domains() == 0;
    builder.statistic(FitStatistics.ZERO_MODEL_VARIANCE, isZero ? 1 : 0);
    if (isZero) {
      context.warn(
          "the variance between domains is estimated as zero, so no domain gets an effect of its"
              + " own"
              + (Textbook.isOn(context.settings())
                  ? ", and the MSEs may be too small."
                  : ". The MSEs allow for a positive variance."));
    }
  }

  /** Says what the model made of the survey's weights and clusters. */
  public static void addDesign(
      Fit.Builder builder, NestedError model, Microdata data, FitContext context) {
    addClusterFault(model, context);
    if (model.hasClusters()) {
      int domains = data.sample().domainCount();
      builder.note(
          IntStream.range(0, domains).anyMatch(data.clusterSizes()::areNamed)
              ? "The model has an effect for each cluster, and the population names the clusters"
                  + " too."
              : "The model has an effect for each cluster. The population does not name them, so"
                  + " they enter the fit and the MSE alone.");
    }
    addWeights(builder, model, data, context);
  }

  public static void addClusterFault(NestedError model, FitContext context) {
    if (model.clusterFault().isPresent()) {
      context.warn(
          model.clusterFault().get()
              + ", so the variance between clusters cannot be estimated, and the model has one"
              + " level.");
    }
  }

  public static void addWeights(
      Fit.Builder builder, NestedError model, Microdata data, FitContext context) {
    if (Textbook.isOn(context.settings())
        || Arrays.stream(data.sample().weights()).distinct().count() == 1) {
      return;
    }
    builder.parameter("weight_share", model.weightShare());
    if (model.biasShare() > 0) {
      builder.note(
          "The weights tell of y beyond the covariates, so the fit removes %s%% of the bias that they show over all domains. Within a domain, it uses %s%% of their variation."
              .formatted(
                  Math.round(100 * model.biasShare()), Math.round(100 * model.weightShare())));
    } else if (model.weightShare() == 0) {
      builder.note(
          "The weights tell nothing of y beyond the domains and the covariates, so the fit is more"
              + " precise without them.");
    }
  }

  /** Adds coefficients that have no standard errors. */
  public static void addCoefficients(Fit.Builder builder, SampledUnits sample, double[] values) {
    for (int j = 0; j < values.length; j++) {
      builder.parameter("beta[" + sample.x().names().get(j) + "]", values[j]);
    }
  }

  public static void addCoefficients(Fit.Builder builder, SampledUnits sample, NestedErrorFit fit) {
    double[] variances = Arrays.stream(fit.coefficientErrors()).map(sd -> sd * sd).toArray();
    LikelihoodParameters.addCoefficients(
        builder, sample.x().names(), Estimates.normal(fit.coefficients(), variances));
  }

  /**
   * Adds the variances, the likelihoods and the normal plots. AIC and BIC are those of the ML fit,
   * with the coefficients and variances as parameters, so that they can compare covariates.
   *
   * @param t the values to which the model was fitted
   */
  public static void addModel(
      Fit.Builder builder, NestedError model, double[] t, FitContext context) {
    boolean isRestricted = isRestricted(context);
    NestedErrorFit fit = model.fit(t, isRestricted);
    NestedErrorFit.Variances variances = fit.variances();
    NestedErrorFit.Variances sds = fit.varianceErrors();
    builder.parameter("sigma2_u", variances.domains(), sds.domains(), Double.NaN, Double.NaN);
    if (model.hasClusters()) {
      builder.parameter("sigma2_v", variances.clusters(), sds.clusters(), Double.NaN, Double.NaN);
    }
    builder.parameter("sigma2_e", variances.units(), sds.units(), Double.NaN, Double.NaN);
    if (isRestricted) {
      builder.parameter("reml_loglik", fit.logLikelihood());
    }
    new Criteria(
            model.fit(t, false).logLikelihood(),
            Double.NaN,
            fit.coefficients().length + (model.hasClusters() ? 3 : 2),
            t.length)
        .figures()
        .forEach(builder::parameter);
    double[] errors = fit.standardisedErrors(t);
    context.warnOfRows(
        unit -> Math.abs(errors[unit]) > FAR,
        "y lies over "
            + FAR
            + " standard deviations from the model. If it is a code for a missing value, make it NA"
            + " with --derive");
    Chart normal =
        Chart.of(
            "normal-plots",
            "Normal plots of the residuals at both levels",
            Chart.Kind.SCATTER,
            "Normal score",
            "Standardised residual",
            "diagonal",
            "free");
    NormalPlot.add(normal, "Units", errors);
    NormalPlot.add(normal, "Domains", fit.standardisedEffects());
    int[] sizes = model.sizes();
    Chart shrinkage =
        Chart.of(
            "shrinkage",
            "The weight of a domain's own sample",
            Chart.Kind.SCATTER,
            "Sampled units",
            "Shrinkage factor γ");
    for (int domain = 0; domain < sizes.length; domain++) {
      shrinkage.add("", "", sizes[domain], fit.shrinkage(domain));
    }
    builder.chart(normal).chart(shrinkage);
  }
}
