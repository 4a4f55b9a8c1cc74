package org.saelab.methods.area;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.Eblup;
import org.saelab.estimators.area.PlainEblup;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.FitStatistics;
import org.saelab.methods.LikelihoodParameters;
import org.saelab.methods.Predicting;
import org.saelab.methods.settings.ErrorSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;
import org.saelab.studies.spi.Trait;

/** The empirical best linear unbiased predictor of the Fay-Herriot model; see {@link Eblup}. */
public final class EblupMethod extends BuiltInMethod implements Predicting {
  private static final Setting<String> METHOD =
      Setting.choice(
          "method",
          "estimator of the model variance",
          "reml",
          "ml",
          "moments",
          "prasad-rao",
          "amrl",
          "ampl",
          "amrl-yl",
          "ampl-yl");
  private static final String KEEP = "keep";
  private static final Setting<String> AT_ZERO =
      Setting.choice(
              "at_zero",
              "what replaces a model variance of 0; blank for a mild adjustment, or under"
                  + " textbook=yes for keep",
              KEEP,
              "amrl",
              "amrl-yl")
          .withDefault("");

  public EblupMethod() {
    super(
        "fh-eblup",
        "The Fay-Herriot EBLUP with its second-order MSE",
        Set.of(Need.REGRESSION),
        Trait.PREDICTS_UNSAMPLED,
        Trait.EQUIVARIANT);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        METHOD,
        AT_ZERO,
        ErrorSettings.MSE,
        ErrorSettings.INTERVAL,
        ErrorSettings.REPLICATES_ON_REQUEST,
        VarianceTreatment.SETTING,
        Textbook.SETTING);
  }

  @Override
  public Fitted fitModel(Problem problem, FitContext context) {
    Regression regression = problem.get(Need.REGRESSION);
    AreaData data = regression.data(Regression.NoVariance.LEAVE_OUT);
    Eblup.Method method = named(context.settings().get(METHOD));
    PlainEblup.Adjustment adjustment = VarianceAdjustment.of(regression.isSmoothed(), context);
    PlainEblup model =
        context
            .settings()
            .find(AT_ZERO)
            .map(
                name ->
                    new PlainEblup(
                        data, method, adjustment, name.equals(KEEP) ? method : named(name)))
            .orElseGet(() -> new PlainEblup(data, method, adjustment));
    Fit.Builder fit = describe(model, "model_variance", context);
    // A further column stays on the model's scale, so it is given only where that is the file's.
    if (context.wantsDetails()
        && Textbook.isOn(context.settings())
        && model.eblup().method().isAdjusted()
        && !regression.isSmoothed()
        && !problem.isLogged()) {
      fit.column("mse_uncorrected", model.eblup().uncorrectedErrors());
    }
    return new Fitted(fit.build(), model);
  }

  private static Eblup.Method named(String name) {
    return Eblup.Method.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Fits the model for another method, of whose settings only textbook is read. */
  static Fitted fit(
      AreaData data,
      boolean isSmoothed,
      Eblup.Method method,
      String varianceName,
      FitContext context) {
    PlainEblup model = new PlainEblup(data, method, VarianceAdjustment.of(isSmoothed, context));
    return new Fitted(describe(model, varianceName, context).build(), model);
  }

  private static Fit.Builder describe(PlainEblup model, String varianceName, FitContext context) {
    AreaData data = model.data();
    Eblup eblup = model.eblup();
    Fit.Builder fit =
        Fit.builder(model.estimates())
            .jointErrors(model::jointErrors)
            .used(row -> !Double.isNaN(data.estimates()[row]))
            .statistic(FitStatistics.ZERO_MODEL_VARIANCE, model.isAtZero() ? 1 : 0);
    if (eblup.modelVariance() == 0) {
      context.warn(
          "the model variance is estimated as zero, so every EBLUP is the regression's prediction"
              + " and ignores its own direct estimate.");
    } else if (model.isAtZero()) {
      fit.note(
          "The usual estimate of the model variance is zero, so that of an adjusted likelihood is"
              + " used.");
    }
    if (context.wantsDetails()) {
      Estimates parameters = eblup.parameters();
      LikelihoodParameters.addCoefficients(fit, data.covariates().names(), parameters);
      LikelihoodParameters.add(
          fit, varianceName, parameters, data.covariates().width(), 0, Double.POSITIVE_INFINITY);
      LikelihoodParameters.addCriteria(fit, model.criteria());
    }
    return fit;
  }
}
