package org.saelab.estimators.spatial.bym;

import java.util.function.DoubleSupplier;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.proportion.LogitNormal;

/**
 * BYM2 given σ and φ, where all is normal. The independent effects have the variance a = σ² (1 −
 * φ), and the spatial ones b R, with b = σ² φ. With w = 1 / (a + D), or 0 in an unsampled area:
 *
 * <pre>
 * C = (Q + b W)⁻¹      S = b C W      V⁻¹ = W (1 − S)      β̂ = (X'V⁻¹X)⁻¹ X'V⁻¹ y
 * η = X β̂ + S (y − X β̂)               θ̂ = η + a w (y − η)
 * Var θ = a k + k² (b C + (1 − S) X (X'V⁻¹X)⁻¹ X' (1 − S)')      k = 1 − a w</pre>
 *
 * <p>C is that of a {@link ConstrainedField}. A vector of results has the areas' θ and then β.
 */
final class Conditional {
  private final double[] y;
  private final double independent;
  private final double spatial;
  private final double[] weights;
  private final ConstrainedField field;

  /** The columns of (1 − S) X. */
  private final double[][] rough;

  /** The Cholesky factor of X'V⁻¹X. */
  private final double[] information;

  private final double[] beta;

  /** y − η. */
  private final double[] residuals;

  private final double logLikelihood;

  /** The data as each fit needs them. An unsampled area has y = 0 and an infinite variance. */
  record Columns(double[] y, double[] variances, double[][] covariates) {
    static Columns of(AreaData data) {
      double[] y = new double[data.rows()];
      double[] variances = ArrayMaths.filled(y.length, Double.POSITIVE_INFINITY);
      for (int row : data.sampled()) {
        y[row] = data.estimates()[row];
        variances[row] = data.variances()[row];
      }
      return new Columns(y, variances, data.covariates().columns());
    }
  }

  Conditional(ScaledGraph graph, Columns data, double logSigma, double logitPhi) {
    y = data.y;
    double total = Math.exp(2 * logSigma);
    independent = total * LogitNormal.share(-logitPhi);
    spatial = total * LogitNormal.share(logitPhi);
    weights = new double[y.length];
    double logDeterminant = 0;
    for (int area = 0; area < y.length; area++) {
      weights[area] = 1 / (independent + data.variances[area]);
      logDeterminant -= weights[area] > 0 ? Math.log(weights[area]) : 0;
    }
    field = graph.field(ArrayMaths.scaled(spatial, weights));

    double[][] x = data.covariates;
    int width = x.length;
    rough = new double[width][];
    information = new double[width * width];
    beta = new double[width];
    for (int j = 0; j < width; j++) {
      rough[j] = lessSmooth(x[j]);
      double[] weighted = weighted(rough[j]);
      beta[j] = ArrayMaths.dot(weighted, y);
      for (int k = 0; k <= j; k++) {
        information[j * width + k] = ArrayMaths.dot(weighted, x[k]);
      }
    }
    Cholesky.require(information, width);
    Cholesky.solve(information, width, beta);
    double[] gaps = y.clone();
    for (int j = 0; j < width; j++) {
      ArrayMaths.add(gaps, -beta[j], x[j]);
    }
    residuals = lessSmooth(gaps);
    logDeterminant += field.logDeterminant() + 2 * Cholesky.halfLogDeterminant(information, width);
    logLikelihood = -(logDeterminant + ArrayMaths.dot(weighted(residuals), gaps)) / 2;
  }

  private double[] weighted(double[] values) {
    double[] weighted = new double[values.length];
    for (int area = 0; area < values.length; area++) {
      weighted[area] = weights[area] * values[area];
    }
    return weighted;
  }

  /** Returns (1 − S) times some values. */
  private double[] lessSmooth(double[] values) {
    return ArrayMaths.plus(values, -spatial, field.times(weighted(values)));
  }

  /** Returns k. */
  private double shrinkage(int area) {
    return Math.max(0, 1 - independent * weights[area]);
  }

  /** Returns log p(y | σ, φ), less a constant. */
  double logLikelihood() {
    return logLikelihood;
  }

  double[] means() {
    double[] means = new double[y.length + beta.length];
    for (int area = 0; area < y.length; area++) {
      means[area] = y[area] - shrinkage(area) * residuals[area];
    }
    System.arraycopy(beta, 0, means, y.length, beta.length);
    return means;
  }

  /** Returns the sds of the areas' θ, and then those of some weighted sums of β. */
  double[] sds(double[][] contrasts) {
    double[] ofField = field.variances();
    double[] sds = new double[y.length + contrasts.length];
    double[] row = new double[beta.length];
    for (int area = 0; area < y.length; area++) {
      for (int j = 0; j < row.length; j++) {
        row[j] = rough[j][area];
      }
      double k = shrinkage(area);
      double ofEta = spatial * ofField[area] + Cholesky.forward(information, row.length, row);
      sds[area] = Math.sqrt(independent * k + k * k * ofEta);
    }
    for (int j = 0; j < contrasts.length; j++) {
      sds[y.length + j] =
          Math.sqrt(Cholesky.forward(information, row.length, contrasts[j].clone()));
    }
    return sds;
  }

  /** Returns a draw of all θ. */
  double[] draw(DoubleSupplier normal) {
    double[] draw = ArrayMaths.scaled(Math.sqrt(spatial), field.draw(normal));
    double[] errors = ArrayMaths.tabulate(beta.length, j -> normal.getAsDouble());
    Cholesky.backward(information, errors.length, errors);
    for (int j = 0; j < errors.length; j++) {
      ArrayMaths.add(draw, errors[j], rough[j]);
    }
    for (int area = 0; area < y.length; area++) {
      double k = shrinkage(area);
      double own = Math.sqrt(independent * k) * normal.getAsDouble();
      draw[area] = y[area] + k * (draw[area] - residuals[area]) + own;
    }
    return draw;
  }
}
