package org.saelab.methods;

import org.saelab.estimators.NormalMixtures;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;

/** A method whose posteriors are mixtures of normals, which a transform takes back exactly. */
public interface Mixing extends SmallAreaMethod {
  /** A fit, with the posteriors that it summarises. */
  record Mixed(Fit fit, NormalMixtures posteriors) {}

  Mixed fitMixtures(Problem problem, FitContext context);

  @Override
  default Fit fit(Problem problem, FitContext context) {
    return fitMixtures(problem, context).fit();
  }
}
