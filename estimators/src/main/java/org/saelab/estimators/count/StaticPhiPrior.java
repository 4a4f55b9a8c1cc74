package org.saelab.estimators.count;

import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * The prior of CS: φ ~ N(γ / √n, sd²), with γ half-normal. In the paper's script one γ serves all
 * levels. In its text domains and regions have one each, and the nation's φ has the mean 0.
 */
final class StaticPhiPrior implements PhiPrior {
  private final Areas areas;

  /** Each area's 1 / √n. */
  private final double[] loadings;

  /** Each γ serves the places from its start to the next one's. */
  private final int[] starts;

  private final Variates variates;
  private final double sd;
  private final double[] precisions;
  private final double[] gammas;
  private final double[] means;

  StaticPhiPrior(CountModel model, Areas areas, Variates variates) {
    this.areas = areas;
    this.variates = variates;
    Layout layout = areas.layout;
    loadings = layout.inverseRootSizes();
    starts =
        model.reading() == CountModel.Reading.PRIORS_OF_TEXT
            ? new int[] {0, layout.domains, layout.start(Layout.NATION)}
            : new int[] {0, layout.size};
    means = new double[layout.size];
    sd = model.priors().phiSd();
    double scale = model.priors().gammaScale();
    gammas = new double[starts.length - 1];
    precisions = new double[gammas.length];
    for (int g = 0; g < gammas.length; g++) {
      precisions[g] = loaded(g, loadings) / (sd * sd) + 1 / (scale * scale);
      setGamma(g, scale * Math.abs(variates.normal()));
    }
  }

  /** Returns Σ value / √n over the areas of a γ. */
  private double loaded(int g, double[] values) {
    double sum = 0;
    for (int i = starts[g]; i < starts[g + 1]; i++) {
      sum += loadings[i] * values[i];
    }
    return sum;
  }

  private void setGamma(int g, double gamma) {
    gammas[g] = gamma;
    for (int i = starts[g]; i < starts[g + 1]; i++) {
      means[i] = gamma * loadings[i];
    }
  }

  @Override
  public double[] means() {
    return means;
  }

  @Override
  public double sd(int level) {
    return sd;
  }

  @Override
  public void update() {
    for (int g = 0; g < gammas.length; g++) {
      double root = Math.sqrt(precisions[g]);
      double score = loaded(g, areas.now.phi) / (sd * sd * root);
      setGamma(g, (score + variates.normalBetween(-score, Double.POSITIVE_INFINITY)) / root);
    }
  }

  @Override
  public double tryScale(double factor) {
    double change = 0;
    for (int i = areas.layout.domains; i < means.length; i++) {
      double phi = areas.now.phi[i];
      change += phi * (factor - 1) * (phi * (factor + 1) - 2 * means[i]);
    }
    return (means.length - areas.layout.domains) * FastMaths.log(factor) - 0.5 * change / (sd * sd);
  }

  @Override
  public void scale(double factor) {}

  @Override
  public void record(double[] draw, int from) {
    System.arraycopy(gammas, 0, draw, from, gammas.length);
  }
}
