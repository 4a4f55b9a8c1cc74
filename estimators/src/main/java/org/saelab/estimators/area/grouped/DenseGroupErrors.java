package org.saelab.estimators.area.grouped;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.Spectrum;
import org.saelab.estimators.mcmc.Variates;

/**
 * Correlated sampling errors with t model errors, which share no eigenbasis: C is factored each
 * time.
 */
final class DenseGroupErrors extends GroupErrors {
  private final double[] psi;
  private final double[] factor;
  private final double[][] columns;
  private final double[][] whitened;
  private final double[] residuals;
  private final int largest;

  DenseGroupErrors(GroupedModel model, DomainGroup group, Variates variates) {
    super(model, group, variates);
    psi = new Spectrum(eigenvalues, Objects.requireNonNull(axes)).raisedTo(0);
    factor = new double[psi.length];
    columns = model.x.select(group.sampled()).columns();
    whitened = new double[columns.length][size];
    residuals = new double[size];
    largest =
        IntStream.range(0, size)
            .boxed()
            .max(Comparator.comparingDouble(j -> eigenvalues[j]))
            .orElse(0);
  }

  @Override
  void weigh(double variance, Evidence evidence) {
    factorAt(variance);
    for (int a = 0; a < columns.length; a++) {
      System.arraycopy(columns[a], 0, whitened[a], 0, size);
      Cholesky.forward(factor, size, whitened[a]);
    }
    System.arraycopy(y, 0, residuals, 0, size);
    Cholesky.forward(factor, size, residuals);
    Arrays.fill(work, 1);
    summarise(whitened, residuals, evidence);
    evidence.logDeterminant = 2 * Cholesky.halfLogDeterminant(factor, size);
  }

  /**
   * Draws θ and the errors from their priors, and corrects θ by the gap to the data (Matheron's
   * rule).
   */
  @Override
  void drawTheta(double[] beta, double variance) {
    factorAt(variance);
    fit(columns, beta);
    for (int j = 0; j < size; j++) {
      work[j] = Math.sqrt(samplingVariances[j]) * variates.normal();
    }
    toDomains(work, residuals);
    for (int i = 0; i < size; i++) {
      theta[i] = fitted[i] + Math.sqrt(variance * spreads[i]) * variates.normal();
      residuals[i] = y[i] - theta[i] - residuals[i];
    }
    Cholesky.solve(factor, size, residuals);
    for (int i = 0; i < size; i++) {
      theta[i] += variance * spreads[i] * residuals[i];
    }
    for (int j = 0; j < size; j++) {
      rotated[j] = ArrayMaths.dot(Objects.requireNonNull(axes)[j], theta);
    }
  }

  private void factorAt(double variance) {
    double mixing =
        size > 0 && eigenvalues[largest] > 0
            ? samplingVariances[largest] / eigenvalues[largest]
            : 1;
    for (int at = 0; at < psi.length; at++) {
      factor[at] = mixing * psi[at];
    }
    for (int i = 0; i < size; i++) {
      factor[i * size + i] += variance * spreads[i];
    }
    Cholesky.factor(factor, size);
  }
}
