package org.saelab.estimators.unit.robust;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.estimators.unit.Resampling;

/** The errors of the domains' robust means, in samples from a {@link BootstrapPopulation}. */
public final class RobustBootstrap {
  private final OrderedUnits units;
  private final BootstrapPopulation population;
  private final UnaryOperator<double[]> estimator;

  /** Takes the estimator that turns a sample's y into the domains' means. */
  RobustBootstrap(
      OrderedUnits units, BootstrapPopulation population, UnaryOperator<double[]> estimator) {
    this.units = units;
    this.population = population;
    this.estimator = estimator;
  }

  public double[] mse(Resampling resampling) {
    double[] mse =
        resampling.mean(
            units.domainCount(),
            (sums, random) -> {
              double[] errors = drawnErrors(random);
              Arrays.setAll(sums, d -> sums[d] + errors[d] * errors[d]);
            });
    Arrays.setAll(mse, d -> mse[d] + population.undrawnVariance(d));
    return mse;
  }

  /** Returns the errors of all the domains in one further replicate. */
  public double[] jointErrors(UniformRandomProvider stream) {
    Variates random = new Variates(stream);
    double[] errors = drawnErrors(random);
    Arrays.setAll(
        errors, d -> errors[d] + Math.sqrt(population.undrawnVariance(d)) * random.normal());
    return errors;
  }

  private double[] drawnErrors(Variates random) {
    BootstrapPopulation.Draw draw = population.draw(random);
    double[] estimates = estimator.apply(draw.y());
    return ArrayMaths.tabulate(
        estimates.length, d -> units.unsampledShare(d) == 0 ? 0 : estimates[d] - draw.truths()[d]);
  }
}
