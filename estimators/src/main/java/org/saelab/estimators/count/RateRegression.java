package org.saelab.estimators.count;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Leap;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * Updates β, σ_β and τ. Each is drawn given λ, and β and τ are also moved with every λ keeping its
 * standard score; see {@link Rates}.
 */
final class RateRegression {
  private final Areas areas;
  private final Rates rates;
  private final Layout layout;
  private final CountPriors priors;
  private final Variates variates;
  private final int width;

  /**
   * The chain works on the covariates as this standardises them, and records in their own units.
   */
  private final Scaling scaling;

  /** Each covariate's value in each domain. */
  private final double[][] covariates;

  private final double[] logOffsets;
  private final double[][] beta;
  private final double[][] proposed;
  private final double[] betaSd;
  private final double[][] crossProducts;

  /** By period, directions in which the coefficients are about uncorrelated. */
  private final double[][][] directions;

  /** By period, the Cholesky factor L whose inverse gives them; β's coordinates are L'β. */
  private final double[][] factors;

  private final Leap[] shifts;
  private final Leap rescaling;
  private final double[] matrix;
  private int direction;

  RateRegression(CountModel model, Areas areas, Rates rates, Tuning tuning) {
    this.areas = areas;
    this.rates = rates;
    layout = areas.layout;
    priors = model.priors();
    variates = tuning.variates();
    DesignMatrix given = model.data().covariates();
    scaling =
        priors.scaled()
            ? Scaling.ofColumns(
                given.select(model.usedDomains()), given.hasIntercept(), /* sparse= */ false)
            : Scaling.none(given);
    DesignMatrix x = scaling.standardise(given.select(Arrays.copyOf(layout.rows, layout.domains)));
    width = x.width();
    covariates = x.columns();
    logOffsets = new double[layout.domains];
    Arrays.setAll(logOffsets, d -> Math.log(layout.area(d).offset()));
    beta = new double[layout.periods][width];
    proposed = new double[layout.periods][width];
    betaSd = DoubleStream.generate(priors::betaScale).limit(width).toArray();
    crossProducts = new double[layout.periods][width * width];
    directions = new double[layout.periods][width][width];
    factors = new double[layout.periods][];
    shifts =
        Stream.generate(() -> new Leap(tuning, 0.5))
            .limit((long) layout.periods * width)
            .toArray(Leap[]::new);
    rescaling = new Leap(tuning, 0.5);
    matrix = new double[width * width];
    rates.keepAll();
    for (int t = 0; t < layout.periods; t++) {
      start(t, x);
    }
    variates.normals(rates.next.score);
    rates.reshape(0.4 * priors.tauScale() * FastMaths.exp(0.5 * variates.normal()));
    rates.tryTogether();
    rates.acceptPeriods(0, layout.periods);
  }

  /** Starts from a ridge regression of the observed log rates. */
  private void start(int t, DesignMatrix x) {
    Arrays.fill(matrix, 0);
    for (int j = 0; j < width; j++) {
      matrix[j * width + j] = 0.01;
    }
    for (int d = first(t); d < first(t + 1); d++) {
      x.accumulate(d, 1, 0, crossProducts[t], proposed[t]);
      double logRate = FastMaths.log(areas.count[d] + 0.5) - logOffsets[d];
      x.accumulate(d, areas.hasCount[d] ? 1 : 0, logRate, matrix, beta[t]);
    }
    Cholesky.require(matrix, width);
    factors[t] = matrix.clone();
    Cholesky.solve(matrix, width, beta[t]);
    for (int j = 0; j < width; j++) {
      directions[t][j][j] = 1;
      Cholesky.backward(matrix, width, directions[t][j]);
    }
    findCentres(t, beta[t], rates.next.centre);
  }

  private int first(int period) {
    return layout.start(Layout.DOMAIN, period);
  }

  private void findCentres(int t, double[] coefficients, double[] centres) {
    int from = first(t);
    int to = first(t + 1);
    System.arraycopy(logOffsets, from, centres, from, to - from);
    for (int j = 0; j < width; j++) {
      double coefficient = coefficients[j];
      double[] x = covariates[j];
      for (int d = from; d < to; d++) {
        centres[d] += coefficient * x[d];
      }
    }
  }

  /** Draws β, τ and σ_β from their conditionals. */
  void drawGivenRates(boolean withTau) {
    double squares = 0;
    for (int t = 0; t < layout.periods; t++) {
      squares += drawCoefficients(t);
    }
    rates.standardise(
        withTau
            ? variates.halfStudentSd(rates.tau(), priors.tauScale(), layout.domains, squares)
            : rates.tau());
    for (int j = 0; j < width; j++) {
      double steps = 0;
      for (int t = 0; t < layout.periods; t++) {
        double step = beta[t][j] - (t == 0 ? 0 : beta[t - 1][j]);
        steps += step * step / layout.gaps[t];
      }
      betaSd[j] = variates.halfStudentSd(betaSd[j], priors.betaScale(), layout.periods, steps);
    }
  }

  int record(double[] draw, int from) {
    int at = from;
    draw[at++] = rates.tau();
    for (double[] coefficients : beta) {
      at = scaling.restoreInto(coefficients, draw, at);
    }
    for (int j = 0; j < width; j++) {
      draw[at + j] = betaSd[j] / scaling.spreads()[j];
    }
    return at + width;
  }

  private double priorPrecision(int t, int j) {
    double[] gaps = layout.gaps;
    return (1 / gaps[t] + (t + 1 < gaps.length ? 1 / gaps[t + 1] : 0)) / (betaSd[j] * betaSd[j]);
  }

  /** The prior precision times the prior mean, given the neighbouring periods. */
  private double priorPull(int t, int j) {
    double[] gaps = layout.gaps;
    return ((t == 0 ? 0 : beta[t - 1][j] / gaps[t])
            + (t + 1 < gaps.length ? beta[t + 1][j] / gaps[t + 1] : 0))
        / (betaSd[j] * betaSd[j]);
  }

  /** Draws β given λ, and returns the residual sum of squares. */
  private double drawCoefficients(int t) {
    double precision = 1 / (rates.tau() * rates.tau());
    double[] logTheta = areas.now.logTheta;
    int end = first(t + 1);
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = precision * crossProducts[t][i];
    }
    for (int j = 0; j < width; j++) {
      double[] x = covariates[j];
      double sum = 0;
      for (int d = first(t); d < end; d++) {
        sum += x[d] * (logTheta[d] - logOffsets[d]);
      }
      matrix[j * width + j] += priorPrecision(t, j);
      beta[t][j] = precision * sum + priorPull(t, j);
    }
    variates.gaussian(matrix, width, beta[t]);
    double[] centres = rates.now.centre;
    findCentres(t, beta[t], centres);
    double squares = 0;
    for (int d = first(t); d < end; d++) {
      squares += (logTheta[d] - centres[d]) * (logTheta[d] - centres[d]);
    }
    return squares;
  }

  /** Steps each period's β in one direction, the next in turn. Each period has its own verdict. */
  void shift() {
    if (width == 0) {
      return;
    }
    direction = (direction + 1) % width;
    rates.keepAll();
    for (int t = 0; t < layout.periods; t++) {
      double distance = shifts[t * width + direction].propose(coordinate(t));
      for (int j = 0; j < width; j++) {
        proposed[t][j] = beta[t][j] + distance * directions[t][direction][j];
      }
      findCentres(t, proposed[t], rates.next.centre);
    }
    rates.reshape(rates.tau());
    rates.tryTogether();
    for (int t = 0; t < layout.periods; t++) {
      double logRatio = rates.changeOfPeriods(t, t + 1);
      for (int j = 0; j < width; j++) {
        double middle = 0.5 * (proposed[t][j] + beta[t][j]);
        logRatio +=
            (proposed[t][j] - beta[t][j]) * (priorPull(t, j) - priorPrecision(t, j) * middle);
      }
      if (shifts[t * width + direction].accepts(logRatio)) {
        rates.acceptPeriods(t, t + 1);
        System.arraycopy(proposed[t], 0, beta[t], 0, width);
      }
    }
  }

  private double coordinate(int t) {
    double sum = 0;
    for (int j = direction; j < width; j++) {
      sum += factors[t][j * width + direction] * beta[t][j];
    }
    return sum;
  }

  /** Moves τ. */
  void rescale() {
    double tau = rates.tau();
    double factor = FastMaths.exp(rescaling.propose(FastMaths.log(tau)));
    rates.keepAll();
    rates.reshape(tau * factor);
    rates.tryTogether();
    double logRatio = Densities.rescaledHalfStudent(tau, priors.tauScale(), factor);
    if (rescaling.accepts(logRatio + rates.changeOfPeriods(0, layout.periods))) {
      rates.acceptPeriods(0, layout.periods);
    }
  }
}
