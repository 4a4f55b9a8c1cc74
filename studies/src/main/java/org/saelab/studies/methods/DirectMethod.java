package org.saelab.studies.methods;

import java.util.List;
import java.util.Set;
import org.saelab.estimators.Estimates;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Textbook;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/** The direct estimate y itself, with the interval y ± 1.96 √v where its variance v is positive. */
final class DirectMethod implements SmallAreaMethod {
  @Override
  public String name() {
    return "direct";
  }

  @Override
  public String description() {
    return "The direct estimates as they are, with normal intervals";
  }

  @Override
  public Set<Need<?>> needs() {
    return Set.of(Need.AREAS);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Textbook.SETTING);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.EQUIVARIANT);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    if (problem.isLogged()) {
      throw new InputException("direct does not take --transform, as it fits no model.");
    }
    Sheet areas = problem.get(Need.AREAS);
    double[] variances = areas.values("variance");
    for (int row = 0; row < variances.length; row++) {
      variances[row] = variances[row] > 0 ? variances[row] : Double.NaN;
    }
    return Fit.of(Estimates.normal(areas.values("estimate"), variances));
  }
}
