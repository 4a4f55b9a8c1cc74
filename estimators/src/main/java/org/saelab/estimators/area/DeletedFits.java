package org.saelab.estimators.area;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * The Fay-Herriot model's A and β without each area in turn, in a time that grows as the number of
 * areas. All areas' {@link DeletedScores} on one grid bracket their roots. Within a cell of the
 * grid the scores and coefficients are analytic in A, with no pole nearer than 0, so polynomials
 * through 20 Chebyshev points give them to the last digits. An area is fitted afresh if it has too
 * much leverage for that, or if the likelihood without it has several maxima.
 */
final class DeletedFits {
  private static final int POINTS = 20;

  /** What an area has in place of a cell if its A is 0, or if it must be fitted afresh. */
  private static final int AT_ZERO = 0;

  private static final int AFRESH = -1;

  final double[] variances;
  final double[][] coefficients;

  private final AreaData data;
  private final int[] sampled;
  private final Eblup.Method method;

  DeletedFits(AreaData data, int[] sampled, Eblup.Method method) {
    this.data = data;
    this.sampled = sampled;
    this.method = method;
    variances = new double[sampled.length];
    coefficients = new double[sampled.length][];
    if (method == Eblup.Method.PRASAD_RAO) {
      IntStream.range(0, sampled.length).forEach(this::fitAfresh);
      return;
    }
    // The factor atan T bends where A is a sampling variance over the number of areas.
    double[] grid = new VarianceSearch(data, sampled, method).grid(64.0 * sampled.length);
    DeletedScores atZero = scoresAt(0);
    int[] cellOfArea = bracket(grid, atZero.scores());
    Map<Integer, Cell> cells = new HashMap<>();
    for (int j = 0; j < sampled.length; j++) {
      if (cellOfArea[j] == AFRESH) {
        fitAfresh(j);
      } else if (cellOfArea[j] == AT_ZERO) {
        coefficients[j] = atZero.coefficients()[j];
      } else {
        cells.computeIfAbsent(cellOfArea[j], i -> new Cell(grid[i - 1], grid[i])).solve(j);
      }
    }
  }

  private DeletedScores scoresAt(double variance) {
    return DeletedScores.at(variance, data, sampled, method);
  }

  /** Returns for each area the first grid point past its one maximum. */
  private int[] bracket(double[] grid, double[] atZero) {
    int[] cells = new int[sampled.length];
    double[] low = atZero;
    for (int i = 1; i < grid.length; i++) {
      double[] high = scoresAt(grid[i]).scores();
      for (int j = 0; j < cells.length; j++) {
        boolean risesAgain = low[j] <= 0 && high[j] > 0;
        boolean neverFalls = i == grid.length - 1 && high[j] > 0;
        if (risesAgain || neverFalls || Double.isNaN(low[j] + high[j])) {
          cells[j] = AFRESH;
        } else if (cells[j] != AFRESH && low[j] > 0 && high[j] <= 0) {
          cells[j] = i;
        }
      }
      low = high;
    }
    return cells;
  }

  private void fitAfresh(int j) {
    int[] others = Arrays.stream(sampled).filter(row -> row != sampled[j]).toArray();
    Deletions.requireEstimable(data.covariates(), others);
    WeightedFit fit = new VarianceSearch(data, others, method).fit();
    variances[j] = fit.variance;
    coefficients[j] = fit.beta;
  }

  /** The scores at the Chebyshev points of one cell, of which the first and last are its ends. */
  private final class Cell {
    private final double[] points = new double[POINTS];
    private final DeletedScores[] values = new DeletedScores[POINTS];

    Cell(double low, double high) {
      for (int k = 0; k < POINTS; k++) {
        double share = (1 - StrictMath.cos(Math.PI * k / (POINTS - 1))) / 2;
        points[k] = (1 - share) * low + share * high;
        values[k] = scoresAt(points[k]);
      }
    }

    void solve(int j) {
      double[] scores = ArrayMaths.tabulate(POINTS, k -> values[k].scores()[j]);
      if (Arrays.stream(scores).anyMatch(Double::isNaN)) {
        fitAfresh(j);
        return;
      }
      variances[j] =
          VarianceSearch.root(
              variance -> ArrayMaths.dot(weights(variance), scores), points[0], points[POINTS - 1]);
      double[] weights = weights(variances[j]);
      coefficients[j] = new double[data.covariates().width()];
      for (int k = 0; k < POINTS; k++) {
        ArrayMaths.add(coefficients[j], weights[k], values[k].coefficients()[j]);
      }
    }

    /** Returns the points' weights in the polynomial's value, by the barycentric formula. */
    private double[] weights(double variance) {
      double[] weights = new double[POINTS];
      int hit = Arrays.binarySearch(points, variance);
      if (hit >= 0) {
        weights[hit] = 1;
        return weights;
      }
      double sum = 0;
      for (int k = 0; k < POINTS; k++) {
        double size = k == 0 || k == POINTS - 1 ? 0.5 : 1;
        weights[k] = (k % 2 == 0 ? size : -size) / (variance - points[k]);
        sum += weights[k];
      }
      return ArrayMaths.scaled(1 / sum, weights);
    }
  }
}
