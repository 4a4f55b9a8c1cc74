package org.saelab.estimators.area.proportion;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * A chain of the {@link BinomialModel}. β and τ move twice in a sweep (Yu and Meng 2011): given the
 * logits, which mixes well where the samples are large, and given the standardised effects, which
 * mixes well where they are small or τ is near 0.
 */
final class BinomialChain implements Chain {
  private static final double PRIOR_PRECISION =
      1 / (BinomialModel.COEFFICIENT_SD * BinomialModel.COEFFICIENT_SD);

  /** The scale of a logistic law that is close to the standard normal. */
  private static final double LOGISTIC_SCALE = 0.6;

  private static final int NEWTON_STEPS = 3;

  private final BinomialModel model;
  private final Variates random;
  private final Tuning.Step stretch;
  private final int width;

  // The logits and log-likelihoods of the sampled rows, in the state and in a proposal.
  private double[] logits;
  private double[] likelihoods;
  private double[] proposed;
  private double[] proposedLikelihoods;

  /**
   * Each row's log odds after half a success and half a failure are added, and that value's
   * precision.
   */
  private final double[] empirical;

  private final double[] precisions;
  private double[] beta;
  private double tau;

  /** A normal approximation to β's law given the effects, from one Newton step (Gamerman 1997). */
  private record Newton(double[] factor, double[] mean) {
    double logDensity(double[] point) {
      int n = mean.length;
      double squares = 0;
      for (int j = 0; j < n; j++) {
        double sum = 0;
        for (int i = j; i < n; i++) {
          sum += factor[i * n + j] * (point[i] - mean[i]);
        }
        squares += sum * sum;
      }
      return Cholesky.halfLogDeterminant(factor, n) - squares / 2;
    }
  }

  BinomialChain(BinomialModel model, Tuning tuning) {
    this.model = model;
    random = tuning.variates();
    stretch = tuning.step(0.3);
    width = model.x.width();
    int rows = model.targets();
    logits = new double[rows];
    likelihoods = new double[rows];
    proposed = new double[rows];
    proposedLikelihoods = new double[rows];
    empirical = new double[rows];
    precisions = new double[rows];
    for (int row : model.sampled) {
      double successes = model.successes[row] + 0.5;
      double failures = model.sizes[row] - model.successes[row] + 0.5;
      empirical[row] = FastMaths.log(successes / failures);
      precisions[row] = successes * failures / (successes + failures);
      logits[row] = empirical[row] + random.normal() / Math.sqrt(precisions[row]);
      likelihoods[row] = model.logLikelihood(row, logits[row]);
    }
    beta = new double[width];
    tau = FastMaths.exp(random.normal() - 1);
  }

  @Override
  public void sweep() {
    drawGivenLogits();
    moveCoefficients();
    moveTau();
    for (int row : model.sampled) {
      moveLogit(row);
    }
  }

  private double[] priorPrecision() {
    double[] matrix = new double[width * width];
    for (int j = 0; j < width; j++) {
      matrix[j * width + j] = PRIOR_PRECISION;
    }
    return matrix;
  }

  private void drawGivenLogits() {
    double[] matrix = priorPrecision();
    Arrays.fill(beta, 0);
    for (int row : model.sampled) {
      model.x.accumulate(row, 1 / (tau * tau), logits[row], matrix, beta);
    }
    random.gaussian(matrix, width, beta);
    double squares = 0;
    for (int row : model.sampled) {
      double effect = logits[row] - model.x.dot(row, beta);
      squares += effect * effect;
    }
    tau = random.halfStudentSd(tau, 1, model.sampled.length, squares);
  }

  private Newton newton(double[] coefficients, double[] atLogits) {
    double[] matrix = priorPrecision();
    double[] gradient = ArrayMaths.scaled(-PRIOR_PRECISION, coefficients);
    for (int row : model.sampled) {
      double share = BinomialModel.logistic(atLogits[row]);
      double weight = model.sizes[row] * share * (1 - share) + 1e-12;
      model.x.accumulate(
          row,
          weight,
          (model.successes[row] - model.sizes[row] * share) / weight,
          matrix,
          gradient);
    }
    Cholesky.require(matrix, width);
    Cholesky.solve(matrix, width, gradient);
    return new Newton(matrix, ArrayMaths.add(gradient, 1, coefficients));
  }

  private void moveCoefficients() {
    Newton forward = newton(beta, logits);
    double[] next = new double[width];
    random.normals(next);
    Cholesky.backward(forward.factor(), width, next);
    ArrayMaths.add(next, 1, forward.mean());
    double[] change = ArrayMaths.plus(next, -1, beta);
    double logRatio =
        propose(row -> logits[row] + model.x.dot(row, change))
            - PRIOR_PRECISION * (ArrayMaths.dot(next, next) - ArrayMaths.dot(beta, beta)) / 2;
    if (random.accepts(
        logRatio + newton(next, proposed).logDensity(beta) - forward.logDensity(next))) {
      beta = next;
      accept();
    }
  }

  private void moveTau() {
    double logFactor = stretch.propose();
    double factor = FastMaths.exp(logFactor);
    double logRatio = propose(row -> factor * logits[row] + (1 - factor) * model.x.dot(row, beta));
    if (stretch.accepts(
        logRatio + Densities.student3(factor * tau) - Densities.student3(tau) + logFactor)) {
      tau *= factor;
      accept();
    }
  }

  /** Fills the proposal, and returns its gain in log-likelihood. */
  private double propose(IntToDoubleFunction logit) {
    double gain = 0;
    for (int row : model.sampled) {
      proposed[row] = logit.applyAsDouble(row);
      proposedLikelihoods[row] = model.logLikelihood(row, proposed[row]);
      gain += proposedLikelihoods[row] - likelihoods[row];
    }
    return gain;
  }

  private void accept() {
    double[] spare = logits;
    logits = proposed;
    proposed = spare;
    spare = likelihoods;
    likelihoods = proposedLikelihoods;
    proposedLikelihoods = spare;
  }

  /** Proposes from a logistic law at the conditional's mode, whose tails are the heavier. */
  private void moveLogit(int row) {
    double mean = model.x.dot(row, beta);
    double prior = 1 / (tau * tau);
    double precision = precisions[row] + prior;
    double mode = (precisions[row] * empirical[row] + prior * mean) / precision;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double share = BinomialModel.logistic(mode);
      precision = model.sizes[row] * share * (1 - share) + prior;
      double change =
          (model.successes[row] - model.sizes[row] * share - prior * (mode - mean)) / precision;
      mode += Math.max(-2, Math.min(2, change));
      if (change * change * precision < 0.1) {
        break;
      }
    }
    double scale = LOGISTIC_SCALE / Math.sqrt(precision);
    double u = random.uniform();
    double next = mode + scale * FastMaths.log(u / (1 - u));
    double distance = Math.abs(logits[row] - mode) / scale;
    double logProposals =
        -distance - FastMaths.log(Math.pow(1 + FastMaths.exp(-distance), 2) * u * (1 - u));
    double likelihood = model.logLikelihood(row, next);
    double logPriors = prior * (logits[row] - next) * (logits[row] + next - 2 * mean) / 2;
    if (random.accepts(likelihood - likelihoods[row] + logPriors + logProposals)) {
      logits[row] = next;
      likelihoods[row] = likelihood;
    }
  }

  @Override
  public void record(double[] draw) {
    int rows = model.targets();
    for (int row = 0; row < rows; row++) {
      draw[row] =
          BinomialModel.logistic(
              Double.isNaN(model.successes[row])
                  ? model.x.dot(row, beta) + tau * random.normal()
                  : logits[row]);
    }
    draw[model.scaling.restoreInto(beta, draw, rows)] = tau;
  }
}
