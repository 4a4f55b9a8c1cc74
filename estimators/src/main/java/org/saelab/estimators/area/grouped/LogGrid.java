package org.saelab.estimators.area.grouped;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.saelab.estimators.algebra.batch.FastMaths;

/**
 * The distribution of a positive parameter, tabulated in cells of equal width in its logarithm. The
 * cells are counted down from the greatest value. Their width must be under half the sd of any
 * peak.
 */
final class LogGrid {
  /** The density is first found in every so many cells, between which no peak can hide. */
  private static final int STRIDE = 8;

  /** So far below the greatest log density, a cell would never be drawn. */
  private static final double NEGLIGIBLE = 30;

  private static final int GUIDES = 256;

  private final double top;
  private final double step;
  private final double[] logChances;
  private final double[] cumulative;

  /** For each g, the first cell whose cumulative chance passes g / GUIDES (Chen and Asau 1974). */
  private final int[] guides = new int[GUIDES];

  private int mode;

  /** Covers the values between two limits, in cells that are a step wide in the logarithm. */
  LogGrid(double least, double greatest, double step) {
    this.step = step;
    top = FastMaths.log(greatest);
    cumulative = new double[(int) Math.max(1, (top - FastMaths.log(least)) / step)];
    logChances = new double[cumulative.length];
  }

  int cells() {
    return cumulative.length;
  }

  /** Returns the logarithm at a cell's centre. */
  double logValue(int cell) {
    return top - (cell + 0.5) * step;
  }

  /** Returns the value at a share of the way through a cell. */
  double within(int cell, double share) {
    return FastMaths.exp(top - (cell + share) * step);
  }

  /**
   * Sets the chances.
   *
   * @param logDensity that of the logarithm at a cell's centre, up to a constant
   * @param evenShare the share of the whole that is spread evenly over the cells instead
   */
  void tabulate(IntToDoubleFunction logDensity, double evenShare) {
    evaluate(logDensity);
    double total = 0;
    for (int k = 0; k < cumulative.length; k++) {
      double fall = logChances[k] - logChances[mode];
      cumulative[k] = fall > -NEGLIGIBLE ? FastMaths.exp(fall) : 0;
      total += cumulative[k];
    }
    if (!(total > 0)) {
      throw new ArithmeticException("a variance has no finite posterior; look for extreme values");
    }
    double sum = 0;
    for (int k = 0; k < cumulative.length; k++) {
      double chance = (1 - evenShare) * cumulative[k] / total + evenShare / cumulative.length;
      logChances[k] = chance > 0 ? FastMaths.log(chance) : Double.NEGATIVE_INFINITY;
      sum += chance;
      cumulative[k] = sum;
    }
    for (int k = 0; k < cumulative.length; k++) {
      cumulative[k] /= sum;
    }
    int cell = 0;
    for (int guide = 0; guide < GUIDES; guide++) {
      while (cumulative[cell] <= (double) guide / GUIDES) {
        cell++;
      }
      guides[guide] = cell;
    }
  }

  /** Finds the log densities and the mode, passing over the stretches that are negligible. */
  private void evaluate(IntToDoubleFunction logDensity) {
    int last = logChances.length - 1;
    Arrays.fill(logChances, Double.NEGATIVE_INFINITY);
    mode = last;
    evaluate(logDensity, last);
    for (int k = 0; k < last; k += STRIDE) {
      evaluate(logDensity, k);
    }
    double least = logChances[mode] - NEGLIGIBLE;
    for (int from = 0; from < last; from += STRIDE) {
      int to = Math.min(last, from + STRIDE);
      if (logChances[from] > least || logChances[to] > least) {
        for (int k = from + 1; k < to; k++) {
          evaluate(logDensity, k);
        }
      }
    }
  }

  private void evaluate(IntToDoubleFunction logDensity, int cell) {
    double value = logDensity.applyAsDouble(cell);
    logChances[cell] = Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
    mode = logChances[cell] > logChances[mode] ? cell : mode;
  }

  /** Returns the likeliest cell. */
  int mode() {
    return mode;
  }

  double logChance(int cell) {
    return logChances[cell];
  }

  /** Returns the cell in which the cumulative chance passes a number in [0, 1). */
  int draw(double uniform) {
    int cell = guides[(int) (uniform * GUIDES)];
    while (cumulative[cell] <= uniform) {
      cell++;
    }
    return cell;
  }
}
