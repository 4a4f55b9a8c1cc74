package org.saelab.estimators.count;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.estimators.mcmc.Variates;

/** The prior of CS: φ ~ N(γ / √n, sd²), with one half-normal γ for all levels. */
final class StaticPhiPrior implements PhiPrior {
  private final AreaState[] states;
  private final double[] loadings;
  private final int[] aggregates;
  private final Variates variates;
  private final double sd;
  private final double precision;
  private double gamma;

  StaticPhiPrior(AreaState[] states, CountPriors priors, Variates variates) {
    this.states = states;
    this.variates = variates;
    loadings = Arrays.stream(states).mapToDouble(PhiPrior::inverseRootSize).toArray();
    aggregates = IntStream.range(0, states.length).filter(row -> states[row].level > 0).toArray();
    sd = priors.phiSd();
    precision =
        Arrays.stream(loadings).map(u -> u * u).sum() / (sd * sd)
            + 1 / (priors.gammaScale() * priors.gammaScale());
    gamma = priors.gammaScale() * Math.abs(variates.normal());
  }

  @Override
  public double mean(int row) {
    return gamma * loadings[row];
  }

  @Override
  public double sd(int level) {
    return sd;
  }

  @Override
  public void update() {
    double sum = 0;
    for (int row = 0; row < states.length; row++) {
      sum += loadings[row] * states[row].now.phi;
    }
    double root = Math.sqrt(precision);
    double score = sum / (sd * sd * root);
    gamma = (score + variates.normalBetween(-score, Double.POSITIVE_INFINITY)) / root;
  }

  @Override
  public double tryScale(double factor) {
    double change = 0;
    for (int row : aggregates) {
      double phi = states[row].now.phi;
      change += phi * (factor - 1) * (phi * (factor + 1) - 2 * mean(row));
    }
    return aggregates.length * Math.log(factor) - 0.5 * change / (sd * sd);
  }

  @Override
  public void scale(double factor) {}

  @Override
  public void record(double[] draw, int from) {
    draw[from] = gamma;
  }
}
