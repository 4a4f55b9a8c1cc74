package org.saelab.estimators.area.pooled;

import java.util.Arrays;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Variates;

/**
 * A Gibbs sampler of a {@link FactorModel}. Unsampled domains are predicted as a draw is recorded.
 */
final class FactorChain implements Chain {
  private final FactorModel model;
  private final Variates variates;
  private final int width;
  private final FactorRegression regression;
  private final CarryingMoves carrying;

  /** Σ and Ω. */
  private final Covariance domains;

  private final Covariance levels;

  private final double[][] theta;
  private final double[] precision;
  private final double[] mean;
  private final double[] deviation;

  FactorChain(FactorModel model, Variates variates) {
    this.model = model;
    this.variates = variates;
    width = model.width;
    regression = new FactorRegression(model, variates);
    theta = new double[model.data.domains()][width];
    carrying = new CarryingMoves(model, regression, theta, variates);
    precision = new double[width * width];
    mean = new double[width];
    deviation = new double[width];
    domains = new Covariance(width, model.prior);
    levels = new Covariance(width, model.prior);
    domains.update(variates);
    if (model.factor.exists()) {
      levels.update(variates);
    }
  }

  @Override
  public void sweep() {
    for (int i = 0; i < theta.length; i++) {
      drawTheta(i);
    }
    domains.update(variates);
    regression.update(theta, domains, levels);
    if (model.factor.exists()) {
      for (double[] effect : regression.effects) {
        levels.add(effect);
      }
      levels.update(variates);
    }
    // The printed prior keeps Σ large, and then the steps above are enough.
    for (int a = 0; model.prior == ModelVariancePrior.FLAT && a < width; a++) {
      carrying.update(a, domains, levels);
    }
  }

  /** θ has the precision Ψ⁻¹ + Σ⁻¹, and is pulled by Ψ⁻¹ y + Σ⁻¹ (B'x + u). */
  private void drawTheta(int i) {
    setMean(model.data.patternOf()[i], model.factor.ofSampled()[i]);
    for (int a = 0; a < width; a++) {
      theta[i][a] = model.pulls[i][a];
      for (int b = 0; b < width; b++) {
        theta[i][a] += domains.inverse[a * width + b] * mean[b];
        precision[a * width + b] =
            model.precisions[i][a * width + b] + domains.inverse[a * width + b];
      }
    }
    variates.gaussian(precision, width, theta[i]);
    for (int a = 0; a < width; a++) {
      deviation[a] = theta[i][a] - mean[a];
    }
    domains.add(deviation);
  }

  private void setMean(int pattern, int level) {
    for (int a = 0; a < width; a++) {
      mean[a] = regression.fixedPart(pattern, a) + regression.effects[level][a];
    }
  }

  @Override
  public void record(double[] draw) {
    int next = 0;
    for (double[] own : theta) {
      for (int a = 0; a < width; a++) {
        draw[next++] = Math.exp(model.scalings[a].restore(own[a]));
      }
    }
    for (int place = 0; place < model.predicted.size(); place++) {
      FactorModel.Unsampled domain = model.predicted.get(place);
      setMean(domain.pattern(), domain.level());
      System.arraycopy(domains.inverse, 0, precision, 0, precision.length);
      Arrays.fill(deviation, 0);
      variates.gaussian(precision, width, deviation);
      for (int a = 0; a < width; a++) {
        draw[next++] = Math.exp(model.scalings[a].restore(mean[a] + deviation[a]));
      }
    }
    for (int a = 0; a < width; a++) {
      recordParameters(a, draw);
    }
  }

  private void recordParameters(int a, double[] draw) {
    int terms = model.x.width();
    double unit = model.scalings[a].unit();
    System.arraycopy(regression.coefficients, a * terms, draw, model.coefficientColumn(a), terms);
    model.scalings[a].restoreCoefficients(draw, model.coefficientColumn(a));
    draw[model.tauColumn(a)] = unit * domains.sd(a);
    if (model.factor.exists()) {
      draw[model.tauColumn(a) + 1] = unit * levels.sd(a);
      for (int level = 0; level < model.factor.count(); level++) {
        draw[model.effectColumn(a, level)] = unit * regression.effects[level][a];
      }
    }
  }
}
