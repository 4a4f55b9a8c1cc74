package org.saelab.estimators.count;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.linear.Cholesky;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Leap;
import org.saelab.estimators.mcmc.LogSum;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * Updates β, σ_β and τ. Each is drawn given λ, and β and τ are also moved with every λ keeping its
 * standard score under its approximate conditional. That nearly integrates λ out, and so reaches
 * the neck at τ = 0 which draws given λ alone would miss.
 */
final class RateRegression {
  private final Period[] periods;
  private final DesignMatrix x;
  private final CountPriors priors;
  private final Variates variates;
  private final int width;
  private final double[][] beta;
  private final double[] betaSd;
  private final double[][] crossProducts;

  /** By period, directions in which the coefficients are about uncorrelated. */
  private final double[][][] directions;

  private final Tuning.Step[] shifts;
  private final Leap rescaling;
  private final double[] matrix;
  private final double[] vector;
  private final LogSum jacobian = new LogSum();
  private double tau;
  private int turn;

  RateRegression(CountModel model, Period[] periods, Tuning tuning) {
    this.periods = periods;
    x = model.data().covariates();
    priors = model.priors();
    variates = tuning.variates();
    width = x.width();
    beta = new double[periods.length][width];
    betaSd = DoubleStream.generate(priors::betaScale).limit(width).toArray();
    crossProducts = new double[periods.length][width * width];
    directions = new double[periods.length][width][width];
    shifts =
        Stream.generate(() -> tuning.step(0.5))
            .limit((long) periods.length * width)
            .toArray(Tuning.Step[]::new);
    rescaling = new Leap(tuning, 0.5);
    matrix = new double[width * width];
    vector = new double[width];
    tau = 0.4 * priors.tauScale() * FastMaths.exp(0.5 * variates.normal());
    for (int t = 0; t < periods.length; t++) {
      start(t);
    }
  }

  /** Starts from a ridge regression of the observed log rates. */
  private void start(int t) {
    Arrays.fill(matrix, 0);
    for (int j = 0; j < width; j++) {
      matrix[j * width + j] = 0.01;
    }
    for (Domain domain : periods[t].domains) {
      x.accumulate(domain.row, 1, 0, crossProducts[t], vector);
      x.accumulate(
          domain.row,
          domain.state.hasCount ? 1 : 0,
          FastMaths.log(domain.state.count + 0.5) - domain.logOffset,
          matrix,
          beta[t]);
    }
    Cholesky.require(matrix, width);
    Cholesky.solve(matrix, width, beta[t]);
    for (int j = 0; j < width; j++) {
      directions[t][j][j] = 1;
      Cholesky.backward(matrix, width, directions[t][j]);
    }
    for (Domain domain : periods[t].domains) {
      domain.nextCentre = domain.logOffset + x.dot(domain.row, beta[t]);
      double weight = domain.precision * tau * tau / (1 + domain.precision * tau * tau);
      double logTheta =
          domain.nextCentre
              + weight * (domain.anchor - domain.nextCentre)
              + tau * Math.sqrt(1 - weight) * variates.normal();
      domain.state.tryMean(logTheta, FastMaths.exp(logTheta));
    }
    periods[t].tryTotals();
    periods[t].acceptAll();
  }

  double tau() {
    return tau;
  }

  void update(boolean alwaysRescales) {
    double squares = 0;
    int count = 0;
    turn = (turn + 1) % (2 * Math.max(1, width));
    for (int t = 0; t < periods.length; t++) {
      if (width > 0 && turn % 2 == 0) {
        shift(t, turn / 2);
      }
      squares += drawCoefficients(t);
      count += periods[t].domains.length;
    }
    tau = variates.halfStudentSd(tau, priors.tauScale(), count, squares);
    if (alwaysRescales || turn % 2 == 1) {
      rescale();
    }
    for (int j = 0; j < width; j++) {
      double steps = 0;
      for (int t = 0; t < periods.length; t++) {
        double step = beta[t][j] - (t == 0 ? 0 : beta[t - 1][j]);
        steps += step * step / gap(t);
      }
      betaSd[j] = variates.halfStudentSd(betaSd[j], priors.betaScale(), periods.length, steps);
    }
  }

  int record(double[] draw, int from) {
    int at = from;
    draw[at++] = tau;
    for (double[] coefficients : beta) {
      System.arraycopy(coefficients, 0, draw, at, width);
      at += width;
    }
    System.arraycopy(betaSd, 0, draw, at, width);
    return at + width;
  }

  /** The steps of the walk that lead to a period; the first starts from 0. */
  private double gap(int t) {
    return t == 0 ? 1 : periods[t].time - periods[t - 1].time;
  }

  private double priorPrecision(int t, int j) {
    return (1 / gap(t) + (t + 1 < periods.length ? 1 / gap(t + 1) : 0)) / (betaSd[j] * betaSd[j]);
  }

  /** The prior precision times the prior mean, given the neighbouring periods. */
  private double priorPull(int t, int j) {
    return ((t == 0 ? 0 : beta[t - 1][j] / gap(t))
            + (t + 1 < periods.length ? beta[t + 1][j] / gap(t + 1) : 0))
        / (betaSd[j] * betaSd[j]);
  }

  /** Draws β given λ, and returns the residual sum of squares. */
  private double drawCoefficients(int t) {
    double precision = 1 / (tau * tau);
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = precision * crossProducts[t][i];
    }
    for (int j = 0; j < width; j++) {
      double sum = 0;
      for (Domain domain : periods[t].domains) {
        sum += x.get(domain.row, j) * (domain.state.now.logTheta - domain.logOffset);
      }
      matrix[j * width + j] += priorPrecision(t, j);
      vector[j] = precision * sum + priorPull(t, j);
    }
    variates.gaussian(matrix, width, vector);
    System.arraycopy(vector, 0, beta[t], 0, width);
    double squares = 0;
    for (Domain domain : periods[t].domains) {
      domain.centre = domain.logOffset + x.dot(domain.row, vector);
      double residual = domain.state.now.logTheta - domain.centre;
      squares += residual * residual;
    }
    return squares;
  }

  private void shift(int t, int direction) {
    Tuning.Step step = shifts[t * width + direction];
    double distance = step.propose();
    double logRatio = 0;
    for (int j = 0; j < width; j++) {
      vector[j] = beta[t][j] + distance * directions[t][direction][j];
      logRatio +=
          (vector[j] - beta[t][j])
              * (priorPull(t, j) - 0.5 * priorPrecision(t, j) * (vector[j] + beta[t][j]));
    }
    double variance = tau * tau;
    double squares = 0;
    for (Domain domain : periods[t].domains) {
      domain.nextCentre = domain.logOffset + x.dot(domain.row, vector);
      double from = domain.state.now.logTheta;
      double to = from + (domain.nextCentre - domain.centre) / (1 + domain.precision * variance);
      logRatio += domain.state.tryMean(to, FastMaths.exp(to));
      squares +=
          (to - domain.nextCentre) * (to - domain.nextCentre)
              - (from - domain.centre) * (from - domain.centre);
    }
    if (step.accepts(logRatio - 0.5 * squares / variance + periods[t].tryTotals())) {
      periods[t].acceptAll();
      System.arraycopy(vector, 0, beta[t], 0, width);
    }
  }

  private void rescale() {
    double factor = FastMaths.exp(rescaling.propose(FastMaths.log(tau)));
    double logRatio = Densities.rescaledHalfStudent(tau, priors.tauScale(), factor);
    for (Period period : periods) {
      logRatio += tryTau(period, factor);
    }
    if (rescaling.accepts(logRatio + 0.5 * jacobian.take())) {
      tau *= factor;
      for (Period period : periods) {
        period.acceptAll();
      }
    }
  }

  private double tryTau(Period period, double factor) {
    double before = tau * tau;
    double after = before * factor * factor;
    double logRatio = 0;
    double squaresBefore = 0;
    double squaresAfter = 0;
    for (Domain domain : period.domains) {
      double keptBefore = 1 / (1 + domain.precision * before);
      double keptAfter = 1 / (1 + domain.precision * after);
      double ratio = keptAfter * (1 + domain.precision * before);
      double pull = domain.anchor - domain.centre;
      double from = domain.state.now.logTheta - domain.centre;
      double to =
          (1 - keptAfter) * pull + factor * Math.sqrt(ratio) * (from - (1 - keptBefore) * pull);
      domain.nextCentre = domain.centre;
      logRatio += domain.state.tryMean(domain.centre + to, FastMaths.exp(domain.centre + to));
      squaresBefore += from * from;
      squaresAfter += to * to;
      jacobian.add(ratio);
    }
    return logRatio + 0.5 * (squaresBefore / before - squaresAfter / after) + period.tryTotals();
  }
}
