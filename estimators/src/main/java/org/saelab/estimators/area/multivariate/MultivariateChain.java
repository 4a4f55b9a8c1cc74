package org.saelab.estimators.area.multivariate;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.algebra.Sums;
import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.estimators.mcmc.Wishart;

/**
 * A chain of the multivariate model. Σ is drawn given θ, and one entry of its Cholesky factor is
 * also moved with θ integrated out, which keeps it mixing where the sampling errors dwarf it.
 */
final class MultivariateChain implements Chain {
  /** With so many domains for each covariate, B is a small part of any θ's uncertainty. */
  private static final int MANY_DOMAINS = 50;

  /**
   * Over-relaxation: it halves the variance of a mean, spares the quantiles, and adds a quarter to
   * that of a variance.
   */
  private static final double REBOUND = 0.5;

  private static final double SMALL_SCALE = 1e-6;

  private final MultivariateModel model;
  private final int m;
  private final Variates variates;
  private final DomainAlgebra algebra;
  private final PatternRegression regression;
  private final Wishart wishart;
  private final Tuning.Step[] steps;
  private final double[] sigma;
  private final double[] root;
  private final double[] otherSigma;
  private final double[] otherRoot;
  private final double[] precision;
  private final double[] work;
  private final double[][] effects;
  private final double[] targets;
  private final boolean restsCoefficients;
  private double[][] weights;
  private double[][] otherWeights;
  private boolean moves;
  private int row;
  private int column;

  MultivariateChain(MultivariateModel model, Tuning tuning) {
    this.model = model;
    m = model.m;
    variates = tuning.variates();
    algebra = DomainAlgebra.of(model);
    regression = new PatternRegression(model);
    wishart = new Wishart(m);
    steps = Stream.generate(() -> tuning.step(0.3)).limit((long) m * m).toArray(Tuning.Step[]::new);
    sigma = new double[m * m];
    root = new double[m * m];
    otherSigma = new double[m * m];
    otherRoot = new double[m * m];
    precision = new double[m * m];
    work = new double[m];
    effects = new double[m][model.data.domains()];
    weights = new double[m * m][model.data.domains()];
    otherWeights = new double[m * m][model.data.domains()];
    targets = BatchMaths.array(model.targets());
    restsCoefficients = model.data.domains() >= MANY_DOMAINS * model.x.width();
    for (int a = 0; a < m; a++) {
      double[] values =
          Arrays.stream(model.scalings[a].standardise(model.data.column(a)))
              .filter(value -> !Double.isNaN(value))
              .toArray();
      root[a * m + a] =
          Math.sqrt(0.01 + Scaling.variance(values)) * FastMaths.exp(0.3 * variates.normal() - 1);
    }
    multiply(root, sigma);
    algebra.weigh(sigma, weights);
    regression.update(weights, variates);
    drawEffects(0);
  }

  @Override
  public void sweep() {
    drawCovariance();
    algebra.weigh(sigma, weights);
    // Integrating θ out costs passes over the domains, and every other sweep is enough.
    moves = !moves;
    if (moves) {
      moveRoot();
    }
    if (moves || !restsCoefficients) {
      regression.update(weights, variates);
      drawEffects(0);
    } else {
      drawEffects(REBOUND);
    }
  }

  /** After a step with θ integrated out, the old θ is void and the rebound must be 0. */
  private void drawEffects(double rebound) {
    DomainAlgebra.Given given = new DomainAlgebra.Given(sigma, root, regression.residuals, weights);
    algebra.drawEffects(given, effects, rebound, variates);
  }

  /** Under the LKJ prior the inverse-Wishart conditional, with a small scale, is a proposal. */
  private void drawCovariance() {
    boolean conjugate = Double.isNaN(model.options.lkjShape());
    for (int a = 0; a < m; a++) {
      double scale =
          conjugate
              ? model.options.prior().drawScale(m, precision(root, a), variates)
              : SMALL_SCALE;
      for (int b = 0; b <= a; b++) {
        otherRoot[a * m + b] = (a == b ? scale : 0) + Sums.ofProducts(effects[a], effects[b]);
      }
    }
    wishart.draw(m + 1.0 + model.data.domains(), otherRoot, precision, variates);
    Cholesky.require(precision, m);
    Cholesky.invert(precision, m, otherSigma, work);
    System.arraycopy(otherSigma, 0, otherRoot, 0, m * m);
    if (Cholesky.factor(otherRoot, m)
        && (conjugate
            || variates.accepts(
                logPrior(otherRoot)
                    - logProposalPrior(otherRoot)
                    - logPrior(root)
                    + logProposalPrior(root)))) {
      takeOther();
    }
  }

  /**
   * A step in the log of a diagonal entry, or in another entry as a share of its row's diagonal.
   */
  private void moveRoot() {
    column = column < row ? column + 1 : 0;
    row = column == 0 ? (row + 1) % m : row;
    Tuning.Step step = steps[row * m + column];
    double jump = step.propose();
    System.arraycopy(root, 0, otherRoot, 0, m * m);
    otherRoot[row * m + column] +=
        root[row * m + row] * (row == column ? Densities.expm1(jump) : jump);
    multiply(otherRoot, otherSigma);
    double before = algebra.logLikelihood(regression.residuals, weights);
    algebra.weigh(otherSigma, otherWeights);
    // Σ = L L' has the Jacobian Π L_jj^(m − j), counting from 0.
    double logRatio =
        (row == column ? (m - row + 1) * jump : 0)
            + logPrior(otherRoot)
            - logPrior(root)
            + algebra.logLikelihood(regression.residuals, otherWeights)
            - before;
    if (step.accepts(logRatio)) {
      takeOther();
      double[][] old = weights;
      weights = otherWeights;
      otherWeights = old;
    }
  }

  private void takeOther() {
    System.arraycopy(otherSigma, 0, sigma, 0, m * m);
    System.arraycopy(otherRoot, 0, root, 0, m * m);
  }

  /** The log density of Σ. With LKJ it is |R|^(η − 1) Π p(s) s^−m, for Σ = diag(s) R diag(s). */
  private double logPrior(double[] factor) {
    double shape = model.options.lkjShape();
    if (Double.isNaN(shape)) {
      return inverseWishart(factor, entry -> model.options.prior().logTerm(m, entry));
    }
    double sum = 2 * (shape - 1) * Cholesky.halfLogDeterminant(factor, m);
    for (int a = 0; a < m; a++) {
      double sd = Math.sqrt(product(factor, a, a));
      sum += Densities.student3(sd) - (m + 2 * (shape - 1)) * FastMaths.log(sd);
    }
    return sum;
  }

  private double logProposalPrior(double[] factor) {
    return inverseWishart(factor, entry -> -0.5 * SMALL_SCALE * entry);
  }

  /** The log density of Σ, given its term in each entry of the diagonal of Σ⁻¹. */
  private double inverseWishart(double[] factor, DoubleUnaryOperator term) {
    double sum = -(2 * m + 2) * Cholesky.halfLogDeterminant(factor, m);
    for (int a = 0; a < m; a++) {
      sum += term.applyAsDouble(precision(factor, a));
    }
    return sum;
  }

  /** Returns an entry of the diagonal of Σ⁻¹. */
  private double precision(double[] factor, int a) {
    Arrays.fill(work, 0);
    work[a] = 1;
    return Cholesky.forward(factor, m, work);
  }

  private void multiply(double[] factor, double[] into) {
    for (int at = 0; at < into.length; at++) {
      into[at] = product(factor, at / m, at % m);
    }
  }

  private double product(double[] factor, int a, int b) {
    double sum = 0;
    for (int k = 0; k <= Math.min(a, b); k++) {
      sum += factor[a * m + k] * factor[b * m + k];
    }
    return sum;
  }

  @Override
  public void record(double[] draw) {
    int width = model.x.width();
    int at = model.targets();
    System.arraycopy(regression.coefficients, 0, draw, at, m * width);
    for (int a = 0; a < m; a++) {
      Scaling scaling = model.scalings[a];
      double[] means = regression.means[a];
      double[] effect = effects[a];
      for (int i = 0; i < means.length; i++) {
        targets[i * m + a] = scaling.restore(means[i] + effect[i]);
      }
      scaling.restoreCoefficients(draw, at);
      at += width;
    }
    if (model.options.exponentiated()) {
      BatchMaths.exp(targets, targets, 0, model.targets());
    }
    System.arraycopy(targets, 0, draw, 0, model.targets());
    for (int a = 0; a < m; a++) {
      for (int b = 0; b <= a; b++) {
        draw[at++] =
            a == b
                ? model.scalings[a].unit() * Math.sqrt(sigma[a * m + a])
                : sigma[a * m + b] / Math.sqrt(sigma[a * m + a] * sigma[b * m + b]);
      }
    }
    System.arraycopy(regression.coefficients, 0, draw, at, m * width);
    System.arraycopy(root, 0, draw, at + m * width, m * m);
  }
}
