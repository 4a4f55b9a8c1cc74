package org.saelab.methods.unit;

import java.util.Set;
import org.saelab.methods.BuiltInMethod;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** Not built yet. */
public final class RobustEblupMethod extends BuiltInMethod {
  public RobustEblupMethod() {
    super("reblup", "Not built yet", Set.of(Need.MICRODATA));
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    throw new UnsupportedOperationException("not built yet");
  }
}
