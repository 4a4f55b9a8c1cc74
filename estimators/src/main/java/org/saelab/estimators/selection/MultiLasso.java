package org.saelab.estimators.selection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Scaling;

/**
 * The multi-response lasso on standardised indicators, as in glmnet's family mgaussian:
 *
 * <pre>min ‖Y − 1 a' − X B‖² / (2n) + λ Σ_j sd_j ‖B_j‖</pre>
 *
 * <p>It is solved by blockwise coordinate descent over an active set (Simon, Friedman and Hastie
 * 2013). The columns are centred implicitly, so that they stay sparse.
 */
public final class MultiLasso {
  private final int m;
  private final int n;
  private final int[][] training;
  private final int[][] heldOut;
  private final int[] heldRows;
  private final double[] sds;
  private final double[][] coefficients;

  /**
   * Y − X B by row and response, without the intercept, which is its mean over the training rows.
   */
  private final double[] residuals;

  private final double[] intercepts;
  private final double[] gradient;
  private final double tolerance;
  private final BitSet active = new BitSet();

  /**
   * Starts from B = 0.
   *
   * @param y by response, then row
   * @param precision the squared change, as a share of the variance, below which descent stops
   */
  public MultiLasso(Indicators x, double[][] y, IntPredicate trains, double precision) {
    m = y.length;
    heldRows = IntStream.range(0, x.rows()).filter(trains.negate()).toArray();
    n = x.rows() - heldRows.length;
    training = new int[x.width()][];
    heldOut = new int[x.width()][];
    Arrays.setAll(training, j -> Arrays.stream(x.ones().get(j)).filter(trains).toArray());
    Arrays.setAll(heldOut, j -> Arrays.stream(x.ones().get(j)).filter(trains.negate()).toArray());
    sds =
        Arrays.stream(training)
            .mapToDouble(rows -> Math.sqrt((double) rows.length * (n - rows.length)) / n)
            .toArray();
    coefficients = new double[x.width()][m];
    residuals = ArrayMaths.tabulate(x.rows() * m, at -> y[at % m][at / m]);
    int[] trainingRows = IntStream.range(0, x.rows()).filter(trains).toArray();
    List<double[]> trained = Arrays.stream(y).map(all -> Indices.pick(all, trainingRows)).toList();
    intercepts = trained.stream().mapToDouble(Scaling::mean).toArray();
    gradient = new double[m];
    tolerance = precision * trained.stream().mapToDouble(Scaling::variance).sum();
  }

  /** Returns, before any descent, the least λ at which B = 0. */
  public double largestPenalty() {
    return IntStream.range(0, sds.length)
        .filter(j -> sds[j] > 0)
        .mapToDouble(this::pull)
        .max()
        .orElse(0);
  }

  /** Solves at a λ, starting from the last solution. */
  public void descend(double penalty) {
    while (true) {
      double change = 0;
      for (int j = 0; j < sds.length; j++) {
        change = Math.max(change, sds[j] > 0 ? update(j, penalty) : 0);
      }
      if (!(change > tolerance)) {
        return;
      }
      int[] columns = active.stream().toArray();
      while (change > tolerance) {
        change = 0;
        for (int j : columns) {
          change = Math.max(change, update(j, penalty));
        }
      }
    }
  }

  /** Returns a column's coefficients for each response, on the scale of the indicators. */
  public double[] coefficients(int column) {
    return coefficients[column].clone();
  }

  /** Returns the sum of squared errors in the rows that are held out. */
  double heldOutError() {
    double[] errors = residuals.clone();
    active.stream().forEach(j -> subtract(errors, heldOut[j], coefficients[j]));
    return Arrays.stream(heldRows)
        .mapToDouble(
            row ->
                IntStream.range(0, m)
                    .mapToDouble(a -> Math.pow(errors[row * m + a] - intercepts[a], 2))
                    .sum())
        .sum();
  }

  /**
   * Leaves a standardised column's unpenalised coefficients in the gradient, and returns their
   * length.
   */
  private double pull(int j) {
    sumResiduals(training[j]);
    double squares = 0;
    for (int a = 0; a < m; a++) {
      gradient[a] =
          (gradient[a] - training[j].length * intercepts[a]) / (n * sds[j])
              + sds[j] * coefficients[j][a];
      squares += gradient[a] * gradient[a];
    }
    return Math.sqrt(squares);
  }

  private double update(int j, double penalty) {
    double length = pull(j);
    if (length <= penalty && !active.get(j)) {
      return 0;
    }
    double kept = length > penalty ? (1 - penalty / length) / sds[j] : 0;
    double change = 0;
    active.set(j, kept > 0);
    for (int a = 0; a < m; a++) {
      double step = kept * gradient[a] - coefficients[j][a];
      coefficients[j][a] = kept * gradient[a];
      gradient[a] = step;
      intercepts[a] -= step * training[j].length / n;
      change += step * step * sds[j] * sds[j];
    }
    subtract(residuals, training[j], gradient);
    return change;
  }

  private void subtract(double[] from, int[] rows, double[] amounts) {
    for (int a = 0; a < m; a++) {
      for (int row : rows) {
        from[row * m + a] -= amounts[a];
      }
    }
  }

  /**
   * Sums each response's residuals over some rows into the gradient, two at a time so that their
   * additions overlap.
   */
  private void sumResiduals(int[] rows) {
    for (int a = 0; a < m; a += 2) {
      int other = Math.min(a + 1, m - 1);
      double first = 0;
      double second = 0;
      for (int row : rows) {
        first += residuals[row * m + a];
        second += residuals[row * m + other];
      }
      gradient[a] = first;
      gradient[other] = second;
    }
  }
}
