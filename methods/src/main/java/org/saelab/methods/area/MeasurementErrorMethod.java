package org.saelab.methods.area;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.noisy.FunctionalEblup;
import org.saelab.estimators.area.noisy.NoisyData;
import org.saelab.estimators.area.noisy.NoisyPredictor;
import org.saelab.estimators.area.noisy.StructuralEblup;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.FitStatistics;
import org.saelab.methods.LikelihoodParameters;
import org.saelab.methods.ResampledErrors;
import org.saelab.methods.settings.ErrorSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.CovariateErrors;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;
import org.saelab.studies.spi.Trait;

/**
 * The Fay-Herriot model with covariates that are estimates; see {@link StructuralEblup} and {@link
 * FunctionalEblup}.
 */
public final class MeasurementErrorMethod extends BuiltInMethod {
  private static final String FUNCTIONAL = "functional";
  private static final Setting<String> MODEL =
      Setting.choice(
          "model",
          "whether the true covariates are random or fixed; auto is structural, and functional"
              + " under textbook=yes",
          "auto",
          "structural",
          FUNCTIONAL);
  private static final Setting<String> MSE =
      Setting.choice(
              ErrorSettings.MSE.key(),
              "estimator of the MSE; blank for analytic, and for jackknife in the functional model",
              ErrorSettings.ANALYTIC,
              ErrorSettings.JACKKNIFE,
              ErrorSettings.BOOTSTRAP)
          .withDefault("");

  public MeasurementErrorMethod() {
    super(
        "fh-me",
        "The Fay-Herriot EBLUP for covariates that are measured with error",
        Set.of(Need.REGRESSION, Need.COVARIATE_ERRORS),
        Trait.PREDICTS_UNSAMPLED,
        Trait.EQUIVARIANT);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        MODEL,
        MSE,
        ErrorSettings.INTERVAL,
        ErrorSettings.REPLICATES_ON_REQUEST,
        VarianceTreatment.SETTING,
        Textbook.SETTING);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Regression regression = problem.get(Need.REGRESSION);
    AreaData areas = regression.data(Regression.NoVariance.LEAVE_OUT);
    CovariateErrors errors = problem.get(Need.COVARIATE_ERRORS);
    boolean isAsPrinted = Textbook.isOn(context.settings());
    String chosen = context.settings().get(MODEL);
    boolean isFunctional = chosen.equals("auto") ? isAsPrinted : chosen.equals(FUNCTIONAL);
    NoisyPredictor model;
    try {
      NoisyData data = new NoisyData(areas, byCell(errors, areas.covariates()));
      model =
          isFunctional
              ? new FunctionalEblup(data)
              : new StructuralEblup(data, VarianceAdjustment.of(regression.isSmoothed(), context));
    } catch (InputException e) {
      throw problem.refusal(e);
    }
    Fit.Builder fit =
        Fit.builder(model.estimates())
            .column("gamma", model.directShares())
            .jointErrors(model::jointErrors)
            .used(row -> !Double.isNaN(areas.estimates()[row]))
            .statistic(FitStatistics.ZERO_MODEL_VARIANCE, model.isAtZero() ? 1 : 0);
    LikelihoodParameters.addRegression(fit, areas.covariates().names(), model.parameters());
    fit.note(
        "Covariates with a sampling variance: %s. Any others are taken as exact."
            .formatted(String.join(", ", errors.variances().keySet())));
    if (model.isAtZero()) {
      fit.note(
          "The usual estimate of the model variance is zero"
              + (isFunctional || isAsPrinted
                  ? "."
                  : ", so that of an adjusted likelihood is used."));
    }
    String usual = isFunctional ? ErrorSettings.JACKKNIFE : ErrorSettings.ANALYTIC;
    return ResampledErrors.apply(
        fit.build(), model, ResampledErrors.chosenMse(context, usual), context);
  }

  /** Returns the variance of each cell of the covariates. */
  private static DesignMatrix byCell(CovariateErrors errors, DesignMatrix covariates) {
    for (String name : errors.variances().keySet()) {
      if (!covariates.names().contains(name)) {
        throw new InputException(
            "the covariate '%s' has a variance, but is not in the model as it was given. Use variances=given."
                .formatted(name));
      }
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : covariates.names()) {
      columns.put(name, errors.variances().getOrDefault(name, new double[covariates.rows()]));
    }
    return DesignMatrix.of(covariates.rows(), /* intercept= */ false, columns);
  }
}
