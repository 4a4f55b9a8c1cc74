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
      Setting.choice("method", "estimator of the model variance", "reml", "ml", "moments");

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
    return List.of(METHOD, VarianceTreatment.SETTING, Textbook.SETTING);
  }

  @Override
  public Fitted fitModel(Problem problem, FitContext context) {
    Regression regression = problem.get(Need.REGRESSION);
    return fit(
        regression.data(Regression.NoVariance.LEAVE_OUT),
        regression.isSmoothed(),
        Eblup.Method.valueOf(context.settings().get(METHOD).toUpperCase(Locale.ROOT)),
        "model_variance",
        context);
  }

  static Fitted fit(
      AreaData data,
      boolean isSmoothed,
      Eblup.Method method,
      String varianceName,
      FitContext context) {
    PlainEblup.Adjustment adjustment =
        isSmoothed ? PlainEblup.Adjustment.ALSO_IN_MSE : PlainEblup.Adjustment.AT_ZERO;
    boolean isAsPrinted = Textbook.isOn(context.settings());
    PlainEblup model =
        new PlainEblup(data, method, isAsPrinted ? PlainEblup.Adjustment.NONE : adjustment);
    Eblup eblup = model.eblup();
    Fit.Builder fit =
        Fit.builder(model.estimates())
            .jointErrors(model::jointErrors)
            .used(row -> !Double.isNaN(data.estimates()[row]))
            .statistic(FitStatistics.ZERO_MODEL_VARIANCE, model.isAtZero() ? 1 : 0);
    if (model.isAtZero() && isAsPrinted) {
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
    return new Fitted(fit.build(), model);
  }
}
