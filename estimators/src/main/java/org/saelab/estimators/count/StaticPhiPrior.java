package org.saelab.estimators.count;

import java.util.stream.IntStream;
import org.saelab.estimators.mcmc.Variates;

/**
 * The prior of CS: φ ~ N(γ / √n, sd²), with γ half-normal. In the paper's script one γ serves all
 * levels. In its text domains and regions have one each, and the nation's φ has the mean 0.
 */
final class StaticPhiPrior implements PhiPrior {
  private final AreaState[] states;

  /** Each row's 1 / √n, or 0 if no γ applies to it. */
  private final double[] loadings;

  private final int[] gammaOfRow;
  private final int[] aggregates;
  private final Variates variates;
  private final double sd;
  private final double[] precisions;
  private final double[] gammas;

  StaticPhiPrior(AreaState[] states, CountModel model, Variates variates) {
    this.states = states;
    this.variates = variates;
    boolean byLevel = model.reading() == CountModel.Reading.PRIORS_OF_TEXT;
    loadings = new double[states.length];
    gammaOfRow = new int[states.length];
    for (int row = 0; row < states.length; row++) {
      CountData.Level level = states[row].area.level();
      loadings[row] =
          byLevel && level == CountData.Level.NATION ? 0 : PhiPrior.inverseRootSize(states[row]);
      gammaOfRow[row] = byLevel && level != CountData.Level.DOMAIN ? 1 : 0;
    }
    aggregates = IntStream.range(0, states.length).filter(row -> states[row].level > 0).toArray();
    sd = model.priors().phiSd();
    double scale = model.priors().gammaScale();
    gammas = new double[byLevel ? 2 : 1];
    precisions = new double[gammas.length];
    for (int g = 0; g < gammas.length; g++) {
      precisions[g] = squaredLoadings(g) / (sd * sd) + 1 / (scale * scale);
      gammas[g] = scale * Math.abs(variates.normal());
    }
  }

  private double squaredLoadings(int gamma) {
    return IntStream.range(0, states.length)
        .filter(row -> gammaOfRow[row] == gamma)
        .mapToDouble(row -> loadings[row] * loadings[row])
        .sum();
  }

  @Override
  public double mean(int row) {
    return gammas[gammaOfRow[row]] * loadings[row];
  }

  @Override
  public double sd(int level) {
    return sd;
  }

  @Override
  public void update() {
    for (int g = 0; g < gammas.length; g++) {
      double sum = 0;
      for (int row = 0; row < states.length; row++) {
        sum += gammaOfRow[row] == g ? loadings[row] * states[row].now.phi : 0;
      }
      double root = Math.sqrt(precisions[g]);
      double score = sum / (sd * sd * root);
      gammas[g] = (score + variates.normalBetween(-score, Double.POSITIVE_INFINITY)) / root;
    }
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
    System.arraycopy(gammas, 0, draw, from, gammas.length);
  }
}
