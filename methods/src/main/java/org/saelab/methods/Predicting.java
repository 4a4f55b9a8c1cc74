package org.saelab.methods;

import org.saelab.estimators.area.AreaPredictor;
import org.saelab.methods.settings.ErrorSettings;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;

/** A method whose fitted model can be simulated and refitted, as a bootstrap needs. */
public interface Predicting extends SmallAreaMethod {
  /** A fit with its analytic MSEs, and the model behind it. */
  record Fitted(Fit fit, AreaPredictor predictor) {}

  Fitted fitModel(Problem problem, FitContext context);

  @Override
  default Fit fit(Problem problem, FitContext context) {
    Fitted fitted = fitModel(problem, context);
    String mse = ResampledErrors.chosenMse(context, ErrorSettings.ANALYTIC);
    if (settings().contains(ErrorSettings.REPLICATES_ON_REQUEST)
        && !context.settings().isDefault(ErrorSettings.BOOTSTRAP)
        && !mse.equals(ErrorSettings.BOOTSTRAP)
        && !ResampledErrors.wantsBootstrapIntervals(context)) {
      context.warn(
          "the setting bootstrap has no effect without mse=bootstrap or interval=bootstrap.");
    }
    return ResampledErrors.apply(fitted.fit(), fitted.predictor(), mse, context);
  }
}
