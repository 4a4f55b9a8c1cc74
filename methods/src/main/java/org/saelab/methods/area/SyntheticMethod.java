package org.saelab.methods.area;

import java.util.List;
import java.util.Set;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.composite.SyntheticModel;
import org.saelab.methods.BuiltInMethod;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** The regression-synthetic estimator, with its special cases; see {@link SyntheticModel}. */
public final class SyntheticMethod extends BuiltInMethod {
  public SyntheticMethod() {
    super(
        "synthetic",
        "The prediction of a regression, a ratio or the overall mean, with an MSE that has its"
            + " bias",
        Set.of(Need.REGRESSION),
        SyntheticFit.traits());
  }

  @Override
  public List<Setting<?>> settings() {
    return SyntheticFit.SETTINGS;
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    return new SyntheticFit(problem, context).shrunk(ArrayMaths.filled(problem.rows(), 1)).build();
  }
}
