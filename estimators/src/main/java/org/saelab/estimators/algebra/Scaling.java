package org.saelab.estimators.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.core.Indices;

/**
 * The change of unit and origin that standardises a regression's data, so that priors made for data
 * of unit scale suit any. Without an intercept the origin is part of the model, and stays.
 *
 * @param centres and spreads: by column of the covariates
 */
public record Scaling(double origin, double unit, double[] centres, double[] spreads) {
  /** Returns the scaling that changes nothing. */
  public static Scaling none(DesignMatrix x) {
    return new Scaling(0, 1, new double[x.width()], ArrayMaths.filled(x.width(), 1));
  }

  /**
   * Standardises by the rows in which y is known. If all y are the same, their sampling variances
   * give the unit. Covariates that should stay sparse are centred at their medians.
   */
  public static Scaling of(double[] y, double[] variances, DesignMatrix x, boolean sparse) {
    int[] rows = IntStream.range(0, y.length).filter(row -> !Double.isNaN(y[row])).toArray();
    double[] values = Indices.pick(y, rows);
    double origin = x.hasIntercept() ? mean(values) : 0;
    double samplingVariance = Arrays.stream(variances).filter(v -> v > 0).average().orElse(1);
    double variance = meanSquare(values, origin);
    Scaling columns = ofColumns(x.select(rows), x.hasIntercept(), sparse);
    return new Scaling(
        origin,
        Math.sqrt(variance > 1e-12 * samplingVariance ? variance : samplingVariance),
        columns.centres,
        columns.spreads);
  }

  /** Standardises covariates alone. */
  public static Scaling ofColumns(DesignMatrix x, boolean centred, boolean sparse) {
    Scaling scaling = none(x);
    for (int j = x.hasIntercept() ? 1 : 0; j < x.width(); j++) {
      double[] column = x.column(j);
      double centre = centred ? mean(column) : 0;
      scaling.spreads[j] = Math.sqrt(meanSquare(column, centre));
      Arrays.sort(column);
      scaling.centres[j] =
          centred && sparse
              ? (column[column.length / 2] + column[(column.length - 1) / 2]) / 2
              : centre;
    }
    return scaling;
  }

  public double[] standardise(double[] y) {
    return Arrays.stream(y).map(value -> (value - origin) / unit).toArray();
  }

  public DesignMatrix standardise(DesignMatrix x) {
    double[] values = new double[x.values().length];
    Arrays.setAll(
        values, i -> (x.values()[i] - centres[i % centres.length]) / spreads[i % centres.length]);
    return new DesignMatrix(x.names(), x.rows(), values);
  }

  public double restore(double standard) {
    return origin + unit * standard;
  }

  /** Puts the standardised coefficients that start at a place back into the data's units. */
  public void restoreCoefficients(double[] values, int from) {
    double shift = origin;
    for (int j = 0; j < centres.length; j++) {
      values[from + j] *= unit / spreads[j];
      shift -= centres[j] * values[from + j];
    }
    if (centres.length > 0) {
      values[from] += shift;
    }
  }

  /**
   * Writes standardised coefficients into a draw in the data's units, and returns where they end.
   */
  public int restoreInto(double[] coefficients, double[] draw, int from) {
    System.arraycopy(coefficients, 0, draw, from, centres.length);
    restoreCoefficients(draw, from);
    return from + centres.length;
  }

  /** Returns the weights with which the standardised coefficients sum to coefficient j. */
  public double[] contrast(int j) {
    return ArrayMaths.tabulate(
        centres.length, k -> ((j == k ? 1 : 0) - (j == 0 ? centres[k] : 0)) * unit / spreads[k]);
  }

  public static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  /** Returns the mean square about the mean, with the divisor n. */
  public static double variance(double[] values) {
    return meanSquare(values, mean(values));
  }

  public static double meanSquare(double[] values, double about) {
    return Arrays.stream(values)
        .map(value -> (value - about) * (value - about))
        .average()
        .orElse(0);
  }
}
