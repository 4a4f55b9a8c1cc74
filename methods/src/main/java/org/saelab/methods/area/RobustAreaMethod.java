package org.saelab.methods.area;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.saelab.estimators.algebra.Huber;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.PlainEblup;
import org.saelab.estimators.area.robust.RobustEblup;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.FitStatistics;
import org.saelab.methods.LikelihoodParameters;
import org.saelab.methods.ResampledErrors;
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

/** The Fay-Herriot model with Huber's weights; see {@link RobustEblup}. */
public final class RobustAreaMethod extends BuiltInMethod {
  private static final Setting<Double> K =
      Setting.number(
          "k",
          String.valueOf(Huber.USUAL_K),
          0.1,
          1e6,
          "Huber's constant: the standardised residual beyond which a domain loses weight");
  private static final Setting<String> EFFECTS =
      Setting.choice(
          "effects",
          "whether a far domain keeps near its direct estimate, or follows Sinha and Rao's"
              + " equation; auto is translation, and huber under textbook=yes",
          "auto",
          "translation",
          "huber");
  private static final Setting<String> BIAS_CORRECTION =
      Setting.choice(
          "bias_correction",
          "whether each estimate is kept within one standard error of the direct one",
          "no",
          "yes");

  public RobustAreaMethod() {
    super(
        "fh-robust",
        "The Fay-Herriot EBLUP, made robust against outlying domains",
        Set.of(Need.REGRESSION),
        Trait.PREDICTS_UNSAMPLED,
        Trait.EQUIVARIANT);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        K,
        EFFECTS,
        BIAS_CORRECTION,
        ErrorSettings.mse(ErrorSettings.ANALYTIC, ErrorSettings.BOOTSTRAP),
        ErrorSettings.INTERVAL,
        ErrorSettings.REPLICATES_ON_REQUEST,
        VarianceTreatment.SETTING,
        Textbook.SETTING);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Regression regression = problem.get(Need.REGRESSION);
    AreaData data = regression.data(Regression.NoVariance.LEAVE_OUT);
    boolean isAsPrinted = Textbook.isOn(context.settings());
    Huber huber = new Huber(context.settings().get(K));
    boolean isLimited = context.settings().get(BIAS_CORRECTION).equals("yes");
    PlainEblup.Adjustment adjustment = VarianceAdjustment.of(regression.isSmoothed(), context);
    RobustEblup model =
        RobustEblup.of(data, new RobustEblup.Form(huber, effect(context), isLimited, adjustment));
    Fit.Builder fit =
        Fit.builder(model.estimates())
            .column("robust_weight", model.robustWeights())
            .jointErrors(() -> model.forErrors().jointErrors())
            .used(row -> !Double.isNaN(data.estimates()[row]))
            .statistic(FitStatistics.ZERO_MODEL_VARIANCE, model.isAtZero() ? 1 : 0);
    // A further column is not taken back from the scale of the model.
    if (!problem.isLogged() && !regression.isSmoothed() && isAsPrinted) {
      fit.column("limited", model.predictions(/* isLimited= */ true));
    }
    LikelihoodParameters.addRegression(fit, data.covariates().names(), model.parameters());
    if (model.modelVariance() == 0) {
      context.warn(
          "the robust model variance is estimated as zero, so the intervals are far too short."
              + " Without textbook=yes it never is.");
    } else if (model.isAtZero()) {
      fit.note("The robust estimate of the model variance is zero, so an adjusted one is used.");
    }
    return ResampledErrors.apply(
        fit.build(), model, ResampledErrors.chosenMse(context, ErrorSettings.ANALYTIC), context);
  }

  private static RobustEblup.Effect effect(FitContext context) {
    String chosen = context.settings().get(EFFECTS);
    if (!chosen.equals("auto")) {
      return RobustEblup.Effect.valueOf(chosen.toUpperCase(Locale.ROOT));
    }
    return Textbook.isOn(context.settings())
        ? RobustEblup.Effect.HUBER
        : RobustEblup.Effect.TRANSLATION;
  }
}
