package org.saelab.estimators.area.proportion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Tuning;

/**
 * The binomial logit-normal model of proportions p on effective sample sizes n:
 *
 * <pre>n p ~ Binomial(n, θ)      logit θ ~ N(x'β, τ²)      β ~ N(0, 5²)      τ ~ half-t3</pre>
 *
 * <p>Neither n p nor n need be whole. The prior of β is that of standardised covariates.
 */
public final class BinomialModel implements Model {
  static final double COEFFICIENT_SD = 5;

  final Scaling scaling;
  final DesignMatrix x;
  final int[] sampled;
  final double[] sizes;
  final double[] successes;

  /** Sets the model up; without scaling, the prior of β is that of the covariates as they are. */
  public BinomialModel(Proportions data, boolean scaled) {
    sampled = data.sampled();
    DesignMatrix seen = data.covariates().select(sampled);
    scaling =
        scaled
            ? Scaling.ofColumns(seen, seen.hasIntercept(), /* sparse= */ false)
            : Scaling.none(seen);
    x = scaling.standardise(data.covariates());
    sizes = data.sizes();
    successes = new double[sizes.length];
    Arrays.setAll(successes, row -> sizes[row] * data.shares()[row]);
  }

  @Override
  public int targets() {
    return x.rows();
  }

  @Override
  public List<String> parameters() {
    List<String> names = new ArrayList<>();
    x.names().forEach(name -> names.add("beta[" + name + "]"));
    names.add("tau");
    return names;
  }

  @Override
  public int warmup() {
    return 200;
  }

  @Override
  public Chain start(Tuning tuning) {
    return new BinomialChain(this, tuning);
  }

  static double logistic(double logit) {
    return 1 / (1 + FastMaths.exp(-logit));
  }

  double logLikelihood(int row, double logit) {
    return successes[row] * logit
        - sizes[row] * (Math.max(0, logit) + FastMaths.log(1 + FastMaths.exp(-Math.abs(logit))));
  }
}
