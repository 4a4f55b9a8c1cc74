package org.saelab.methods.area;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.PlainEblup;
import org.saelab.estimators.composite.CompositeErrors;
import org.saelab.estimators.composite.SyntheticModel;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.LikelihoodParameters;
import org.saelab.methods.settings.Textbook;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;
import org.saelab.studies.spi.Trait;

/** What the methods synthetic and composite share: the synthetic estimator of a problem. */
final class SyntheticFit {
  private static final Setting<String> LEAST_SQUARES =
      Setting.choice(
          "least_squares",
          "how the synthetic estimator is fitted: to suit the covariates, with weights 1 / (A + v),"
              + " or with none",
          "auto",
          "weighted",
          "ordinary");

  static final List<Setting<?>> SETTINGS =
      List.of(LEAST_SQUARES, VarianceTreatment.SETTING, Textbook.SETTING);

  private final boolean isLogged;
  private final SyntheticModel model;
  private final String description;

  SyntheticFit(Problem problem, FitContext context) {
    isLogged = problem.isLogged();
    Regression regression = problem.get(Need.REGRESSION);
    AreaData data = regression.data(Regression.NoVariance.LEAVE_OUT);
    PlainEblup.Adjustment adjustment =
        regression.isSmoothed() ? PlainEblup.Adjustment.ALSO_IN_MSE : PlainEblup.Adjustment.AT_ZERO;
    String asked = context.settings().get(LEAST_SQUARES);
    boolean isAuto = asked.equals("auto");
    Optional<double[]> units =
        isAuto && !isLogged ? unitsOfOverallMean(problem, data) : Optional.empty();
    if (isAuto && !isLogged && SyntheticModel.isSize(data.covariates())) {
      model = SyntheticModel.ratio(data, adjustment);
      description = "the covariate times the ratio of the direct estimates' sum to its own";
    } else if (units.isPresent()) {
      model = SyntheticModel.regression(data, (row, variance) -> units.get()[row], adjustment);
      description = "the mean of the direct estimates, weighted by the domains' units";
    } else if (isAuto ? Textbook.isOn(context.settings()) : asked.equals("ordinary")) {
      model = SyntheticModel.regression(data, (row, variance) -> 1, adjustment);
      description = "fitted by ordinary least squares";
    } else {
      model =
          SyntheticModel.regression(
              data, (row, variance) -> 1 / (variance + data.variances()[row]), adjustment);
      description = "fitted by least squares with the weights 1 / (model variance + variance)";
    }
  }

  static Trait[] traits() {
    return new Trait[] {
      Trait.PREDICTS_UNSAMPLED, Trait.EQUIVARIANT, Trait.UNDOES_LOGS, Trait.FITS_RATIOS
    };
  }

  /** Returns the domains' sizes, if there is no covariate and they give the population's mean. */
  private static Optional<double[]> unitsOfOverallMean(Problem problem, AreaData data) {
    if (!data.covariates().names().equals(List.of(DesignMatrix.INTERCEPT))) {
      return Optional.empty();
    }
    return problem
        .find(Need.SAMPLE_FACTS)
        .filter(facts -> facts.statistic() != SampleFacts.Kind.TOTAL)
        .map(SampleFacts::units)
        .filter(units -> Arrays.stream(data.sampled()).allMatch(row -> units[row] > 0));
  }

  SyntheticModel model() {
    return model;
  }

  /** Starts the fit of a composite. A shrinkage of 1 gives the synthetic estimate. */
  Fit.Builder shrunk(double[] shrinkages) {
    double[] values = model.composite(shrinkages);
    if (isLogged) {
      // exp(x'β) is the median of a domain's θ, and exp(x'β + A / 2) its mean.
      Arrays.setAll(values, row -> values[row] + shrinkages[row] * model.modelVariance() / 2);
    }
    Estimates estimates =
        isLogged
            ? CompositeErrors.ofLogs(values, model.eblups())
            : CompositeErrors.of(values, model.eblups());
    AreaData data = model.data();
    Fit.Builder fit =
        Fit.builder(estimates)
            .jointErrors(() -> model.jointErrors(values))
            .used(row -> !Double.isNaN(data.estimates()[row]))
            .note("The synthetic estimate is " + description + ".");
    LikelihoodParameters.addCoefficients(fit, data.covariates().names(), model.coefficients());
    return fit.parameter("model_variance", model.modelVariance());
  }
}
