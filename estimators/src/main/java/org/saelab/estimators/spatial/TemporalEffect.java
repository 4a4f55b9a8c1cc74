package org.saelab.estimators.spatial;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import org.ejml.simple.SimpleMatrix;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.sparse.SparsePattern;

/**
 * Effects w that follow a stationary AR(1) within each area: their covariance is σ² R, with R =
 * ρ^lag / (1 − ρ²), and C = R⁻¹. The field's nodes are u and u + w, so each block of C also ties an
 * area's rows to the area's own node.
 */
final class TemporalEffect implements Effect {
  private final SparsePattern pattern;
  private final int count;
  private final boolean isCorrelated;

  /** For each distinct list of times: each such area's node, followed by its rows' nodes. */
  private final Map<IntList, List<int[]>> series;

  TemporalEffect(
      SparsePattern pattern, Map<IntList, List<int[]>> series, int count, boolean isCorrelated) {
    this.pattern = pattern;
    this.series = series;
    this.count = count;
    this.isCorrelated = isCorrelated;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public boolean isCorrelated() {
    return isCorrelated;
  }

  @Override
  public Shape shape(double rho) {
    double[] matrix = new double[pattern.cells()];
    double[] slope = new double[matrix.length];
    double logDeterminant = 0;
    double logSlope = 0;
    for (Map.Entry<IntList, List<int[]>> same : series.entrySet()) {
      Block block = new Block(same.getKey(), rho);
      spread(block.precision, same.getValue(), matrix);
      spread(block.slope, same.getValue(), slope);
      logDeterminant += same.getValue().size() * block.logDeterminant;
      logSlope -= same.getValue().size() * block.turn.trace();
    }
    return new Shape(matrix, slope, logDeterminant, logSlope);
  }

  /** With T = C R′: C′ = −T C, C′ R C′ = T T C, and C″ = 2 T T C − C R″ C. */
  @Override
  public SecondOrder secondOrder(double rho) {
    double[] curvature = new double[pattern.cells()];
    double[] sandwich = new double[curvature.length];
    double trace = 0;
    for (Map.Entry<IntList, List<int[]>> same : series.entrySet()) {
      Block block = new Block(same.getKey(), rho);
      SimpleMatrix twice = block.turn.mult(block.slope).negative();
      spread(twice, same.getValue(), sandwich);
      spread(
          twice
              .scale(2)
              .minus(block.precision.mult(covariance(same.getKey(), rho, 2)).mult(block.precision)),
          same.getValue(),
          curvature);
      trace += same.getValue().size() * block.turn.mult(block.turn).trace();
    }
    return new SecondOrder(curvature, sandwich, trace);
  }

  /** C, T = C R′ and C′ for one list of times. */
  private static final class Block {
    final SimpleMatrix precision;
    final SimpleMatrix turn;
    final SimpleMatrix slope;
    final double logDeterminant;

    Block(IntList times, double rho) {
      precision = covariance(times, rho, 0).invert();
      turn = precision.mult(covariance(times, rho, 1));
      slope = turn.mult(precision).negative();
      // Each effect's variance given the last is (1 − ρ^(2 lag)) / (1 − ρ²).
      double sum = times.size() * Math.log1p(-rho * rho);
      for (int t = 1; t < times.size(); t++) {
        sum -= Math.log1p(-Math.pow(rho, 2.0 * (times.getInt(t) - times.getInt(t - 1))));
      }
      logDeterminant = sum;
    }
  }

  /** Returns R, or its first or second derivative. */
  private static SimpleMatrix covariance(IntList times, double rho, int order) {
    double v = 1 / (1 - rho * rho);
    double vSlope = 2 * rho * v * v;
    double vCurvature = 2 * v * v + 8 * rho * rho * v * v * v;
    SimpleMatrix matrix = new SimpleMatrix(times.size(), times.size());
    for (int a = 0; a < times.size(); a++) {
      for (int b = 0; b <= a; b++) {
        double lag = times.getInt(a) - times.getInt(b);
        double power = Math.pow(rho, lag);
        double powerSlope = lag < 1 ? 0 : lag * Math.pow(rho, lag - 1);
        double powerCurvature = lag < 2 ? 0 : lag * (lag - 1) * Math.pow(rho, lag - 2);
        double value =
            switch (order) {
              case 0 -> power * v;
              case 1 -> powerSlope * v + power * vSlope;
              default -> powerCurvature * v + 2 * powerSlope * vSlope + power * vCurvature;
            };
        matrix.set(a, b, value);
        matrix.set(b, a, value);
      }
    }
    return matrix;
  }

  /** Adds the form w' M w, where w is each row's node less its area's, for some areas. */
  private void spread(SimpleMatrix block, List<int[]> areas, double[] into) {
    int size = block.getNumRows();
    double[] sums = ArrayMaths.tabulate(size, a -> block.getRow(a).elementSum());
    double total = block.elementSum();
    for (int[] nodes : areas) {
      into[pattern.diagonal(nodes[0])] += total;
      for (int a = 0; a < size; a++) {
        // An area's rows have consecutive nodes, so a row's cells are its area's and then theirs.
        int first = pattern.diagonal(nodes[a + 1]) - a;
        into[first - 1] -= sums[a];
        for (int b = 0; b <= a; b++) {
          into[first + b] += block.get(a, b);
        }
      }
    }
  }
}
