package org.saelab.estimators.joint;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.core.Workers;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * Draws of the true values of all of a fit's rows together. They are a posterior's, or else each
 * estimate less a draw of its {@link JointErrors}. Any function of the rows gets its error from
 * them, with no matrix of covariances.
 */
public final class JointDraws {
  /** So many draws give an sd a Monte Carlo error of about 1%. */
  private static final int MOST_DRAWS = 4000;

  /** Very many rows get fewer draws, to keep to this many values, but at least the fewest. */
  private static final int MOST_VALUES = 16_000_000;

  private static final int FEWEST_DRAWS = 400;

  /** Draws are held row by row, so they are written and read this many at a time. */
  static final int BLOCK = 16;

  /** An sd below this share of its terms' is their rounding, as when a sum meets its benchmark. */
  private static final double ROUNDING = 1e-7;

  /** An estimate with its sd and 95% interval, any of which may be NaN. */
  public record Summary(double estimate, double sd, double lower, double upper) {
    public static Summary ofRow(Estimates estimates, int row) {
      return new Summary(
          estimates.values()[row],
          cell(estimates, Estimates.SD, row),
          cell(estimates, Estimates.LOWER, row),
          cell(estimates, Estimates.UPPER, row));
    }

    /** Returns an estimate whose error is not known. */
    public static Summary bare(double estimate) {
      return new Summary(estimate, Double.NaN, Double.NaN, Double.NaN);
    }

    /**
     * Cuts the interval to a range. Where most draws lie on a bound, it must still reach the
     * estimate.
     */
    public Summary within(Range range) {
      return new Summary(
          estimate, sd, Math.min(estimate, range.cut(lower)), Math.max(estimate, range.cut(upper)));
    }
  }

  private final Estimates estimates;
  private final double[][] draws;
  private final boolean isPosterior;

  private JointDraws(Estimates estimates, double[][] draws, boolean isPosterior) {
    this.estimates = estimates;
    this.draws = draws;
    this.isPosterior = isPosterior;
  }

  /** Thins a posterior evenly. Rows that were fitted apart may have unequal numbers of draws. */
  public static JointDraws ofPosterior(
      Estimates estimates, IntFunction<double[]> ofRow, int threads) {
    int rows = estimates.values().length;
    int count = Math.min(affordable(rows), ofRow.apply(0).length);
    double[][] draws = new double[rows][count];
    Workers.forEachIndex(
        rows,
        threads,
        row -> {
          double[] all = ofRow.apply(row);
          Arrays.setAll(draws[row], s -> all[(int) ((long) s * all.length / count)]);
        });
    return new JointDraws(estimates, draws, /* isPosterior= */ true);
  }

  /**
   * Draws errors, and scales each row's to its own sd.
   *
   * @param streams gives each draw's own generator, by the draw's number
   */
  public static JointDraws ofErrors(
      Estimates estimates,
      JointErrors errors,
      IntFunction<UniformRandomProvider> streams,
      int threads) {
    int rows = estimates.values().length;
    int count = Math.min(affordable(rows), errors.mostDraws());
    double[][] draws = new double[rows][count];
    Workers.forEachIndex(
        (count + BLOCK - 1) / BLOCK,
        threads,
        block -> {
          int first = block * BLOCK;
          double[][] drawn = new double[Math.min(BLOCK, count - first)][];
          Arrays.setAll(drawn, i -> errors.draw(first + i, streams.apply(first + i)));
          for (int row = 0; row < rows; row++) {
            for (int i = 0; i < drawn.length; i++) {
              draws[row][first + i] = drawn[i][row];
            }
          }
        });
    for (int row = 0; row < rows; row++) {
      double[] own = draws[row];
      double estimate = estimates.values()[row];
      double sd = cell(estimates, Estimates.SD, row);
      double size = rootMeanSquare(own, 0);
      double factor = sd * (size > 0 ? 1 / size : 0);
      for (int s = 0; s < count; s++) {
        own[s] = sd == 0 ? estimate : estimate - factor * own[s];
      }
    }
    return new JointDraws(estimates, draws, /* isPosterior= */ false);
  }

  private static int affordable(int rows) {
    return Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, MOST_VALUES / rows));
  }

  private static double cell(Estimates estimates, String column, int row) {
    double[] values = estimates.columns().get(column);
    return values == null ? Double.NaN : values[row];
  }

  public int count() {
    return draws[0].length;
  }

  /** Returns a row's draws, which must not be changed. They are NaN if it has no sd. */
  public double[] ofRow(int row) {
    return draws[row];
  }

  /** Returns the draws of a weighted sum. */
  public double[] of(WeightedSum sum) {
    double[] sums = new double[count()];
    for (int i = 0; i < sum.rows().length; i++) {
      if (sum.weights()[i] != 0) {
        ArrayMaths.add(sums, sum.weights()[i], draws[sum.rows()[i]]);
      }
    }
    return sums;
  }

  /** The interval of a posterior is from its quantiles, and any other is normal. */
  public Summary summarise(WeightedSum sum) {
    if (sum.rows().length == 1 && sum.weights()[0] == 1) {
      return Summary.ofRow(estimates, sum.rows()[0]);
    }
    double estimate = sum.of(row -> estimates.values()[row]);
    double[] sums = of(sum);
    double sd = rootMeanSquare(sums, isPosterior ? StatUtils.mean(sums) : estimate);
    double terms = 0;
    for (int i = 0; i < sum.rows().length; i++) {
      terms += Math.abs(sum.weights()[i]) * cell(estimates, Estimates.SD, sum.rows()[i]);
    }
    if (sd <= ROUNDING * terms) {
      return new Summary(estimate, 0, estimate, estimate);
    }
    if (!isPosterior || Double.isNaN(sd)) {
      return Summary.ofRow(Estimates.normal(new double[] {estimate}, new double[] {sd * sd}), 0);
    }
    Percentile quantiles = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    quantiles.setData(sums);
    return new Summary(estimate, sd, quantiles.evaluate(2.5), quantiles.evaluate(97.5));
  }

  /** Returns the root of the mean squared distance of some draws from a centre. */
  public static double rootMeanSquare(double[] values, double centre) {
    double squares = 0;
    for (double value : values) {
      squares += (value - centre) * (value - centre);
    }
    return Math.sqrt(squares / values.length);
  }
}
