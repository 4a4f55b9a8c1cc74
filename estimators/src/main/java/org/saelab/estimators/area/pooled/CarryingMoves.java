package org.saelab.estimators.area.pooled;

import java.util.Arrays;
import org.saelab.estimators.mcmc.Variates;

/**
 * Moves of a {@link FactorModel}'s parameters that carry θ along. Where Σ is small beside Ψ, θ lies
 * close to the regression, and steps given θ hardly move Σ, B or the effects.
 *
 * <p>Each move changes one variable's θ_i by t g_i, for some direction g. The likelihood of t is
 * then normal, with the precision Σ g_i² P_i and the pull Σ g_i r_i, where P_i and r_i are that
 * variable's entries of Ψ⁻¹ and of Ψ⁻¹ (y − θ).
 */
final class CarryingMoves {
  private final FactorModel model;
  private final FactorRegression regression;
  private final double[][] theta;
  private final Variates variates;
  private final int[] levelOf;

  /** By sampled domain: P, r and g. */
  private final double[] precisions;

  private final double[] pulls;
  private final double[] direction;
  private int variable;

  CarryingMoves(
      FactorModel model, FactorRegression regression, double[][] theta, Variates variates) {
    this.model = model;
    this.regression = regression;
    this.theta = theta;
    this.variates = variates;
    levelOf = model.factor.ofSampled();
    precisions = new double[theta.length];
    pulls = new double[theta.length];
    direction = new double[theta.length];
  }

  /** Makes every move for one variable, given Σ and Ω. */
  void update(int a, Covariance domains, Covariance levels) {
    variable = a;
    for (int i = 0; i < theta.length; i++) {
      precisions[i] = model.precisions[i][a * model.width + a];
      pulls[i] = model.pulls[i][a];
      for (int b = 0; b < model.width; b++) {
        pulls[i] -= model.precisions[i][a * model.width + b] * theta[i][b];
      }
      direction[i] =
          theta[i][a]
              - regression.fixedPart(model.data.patternOf()[i], a)
              - regression.effects[levelOf[i]][a];
    }
    rescale(domains);
    for (int term = 0; term < model.x.width(); term++) {
      shiftCoefficient(term);
    }
    if (model.factor.exists()) {
      shiftEffects(levels);
      Arrays.setAll(direction, i -> regression.effects[levelOf[i]][a]);
      double factor = rescale(levels);
      for (double[] effect : regression.effects) {
        effect[a] *= factor;
      }
    }
  }

  /**
   * Multiplies the deviations in the direction, and their sd, by a factor that it returns. The
   * likelihood is the proposal.
   */
  private double rescale(Covariance covariance) {
    double factor = 1 + drawStep(0, 0);
    if (!(factor > 0) || !variates.accepts(covariance.logRatioOfRescaling(variable, factor))) {
      return 1;
    }
    covariance.rescale(variable, factor);
    move(factor - 1);
    return factor;
  }

  private void shiftCoefficient(int term) {
    int at = variable * model.x.width() + term;
    for (int i = 0; i < theta.length; i++) {
      direction[i] = model.x.get(model.data.patternOf()[i], term);
    }
    double prior = 1 / (FactorModel.COEFFICIENT_SD * FactorModel.COEFFICIENT_SD);
    double step = drawStep(prior, -prior * regression.coefficients[at]);
    regression.coefficients[at] += step;
    move(step);
  }

  /** The levels share no domain, so their effects all move in one pass. */
  private void shiftEffects(Covariance levels) {
    double[][] effects = regression.effects;
    double[] ofLevels = new double[effects.length];
    double[] steps = new double[effects.length];
    for (int i = 0; i < theta.length; i++) {
      ofLevels[levelOf[i]] += precisions[i];
      steps[levelOf[i]] += pulls[i];
    }
    int line = variable * model.width;
    for (int level = 0; level < effects.length; level++) {
      for (int b = 0; b < model.width; b++) {
        steps[level] -= levels.inverse[line + b] * effects[level][b];
      }
      steps[level] = normal(ofLevels[level] + levels.inverse[line + variable], steps[level]);
      effects[level][variable] += steps[level];
    }
    Arrays.setAll(direction, i -> steps[levelOf[i]]);
    move(1);
  }

  /** Draws t, given the precision and the pull of its prior. */
  private double drawStep(double priorPrecision, double priorPull) {
    double precision = priorPrecision;
    double pull = priorPull;
    for (int i = 0; i < theta.length; i++) {
      precision += direction[i] * direction[i] * precisions[i];
      pull += direction[i] * pulls[i];
    }
    return normal(precision, pull);
  }

  private double normal(double precision, double pull) {
    return pull / precision + variates.normal() / Math.sqrt(precision);
  }

  private void move(double step) {
    for (int i = 0; i < theta.length; i++) {
      theta[i][variable] += step * direction[i];
      pulls[i] -= step * direction[i] * precisions[i];
    }
  }
}
