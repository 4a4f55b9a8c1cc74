package org.saelab.methods.area;

import java.util.Set;
import org.saelab.methods.BuiltInMethod;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** Not built yet. */
public final class CompositeMethod extends BuiltInMethod {
  public CompositeMethod() {
    super("composite", "Not built yet", Set.of(Need.REGRESSION));
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    throw new UnsupportedOperationException("not built yet");
  }
}
