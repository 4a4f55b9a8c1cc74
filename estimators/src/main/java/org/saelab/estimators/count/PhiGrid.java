package org.saelab.estimators.count;

import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Densities;

/**
 * Each domain's density of x = log φ in CS, given τ and a and with θ integrated out. It is nearly
 *
 * <pre>φ N(φ | γ / √n, sd²) (q e^−q)^(a n / 2) N(log y + φ²/2 | c, τ² + φ² + 1 / y)</pre>
 *
 * <p>with θ = y in q. It is worked out at a few points, and is linear between them. The points, γ
 * and the centre c are set in warm-up, so only τ and a differ between tables.
 */
final class PhiGrid {
  static final int POINTS = 13;

  /** Adding this leaves a double's nearest whole number in its lowest bits, faster than a cast. */
  private static final double ROUNDER = 0x1.8p52;

  /** The points reach so many standard deviations either side of the mean of x. */
  private static final double REACH = 3.5;

  /** The least height, whose square does not underflow. */
  private static final double FLOOR = 1e-150;

  /** The densities for one τ and a. A position counts the points from a domain's first, from 0. */
  static final class Table {
    private final double[] heights;

    /** Twice the area up to each point. */
    private final double[] below;

    private final int[] cells;
    private double tau = Double.NaN;
    private double shape;

    private Table(int size) {
      heights = BatchMaths.array(size);
      below = new double[size];
      cells = new int[size / POINTS];
    }

    /** Writes the distribution function, and half the density, at each domain's position. */
    void findRanks(double[] positions, double[] ranks, double[] densities) {
      for (int d = 0; d < ranks.length; d++) {
        double rounded = positions[d] - 0.5 + ROUNDER;
        int at = d * POINTS + (int) Double.doubleToRawLongBits(rounded);
        double part = positions[d] - (rounded - ROUNDER);
        double height = heights[at] + part * (heights[at + 1] - heights[at]);
        double inverse = 1 / total(d);
        ranks[d] = (below[at] + part * (heights[at] + height)) * inverse;
        densities[d] = height * inverse;
      }
    }

    /** The inverse of {@link #findRanks}. */
    void findPositions(double[] ranks, double[] positions, double[] densities) {
      for (int d = 0; d < ranks.length; d++) {
        double area = ranks[d] * total(d);
        int at = d * POINTS;
        // The twelve cells are searched without a branch to mispredict.
        at += (4 & passed(at + 4, area)) + (4 & passed(at + 8, area));
        at += 2 & passed(at + 2, area);
        at += 1 & passed(at + 1, area);
        cells[d] = at;
      }
      for (int d = 0; d < ranks.length; d++) {
        int at = cells[d];
        double left = heights[at];
        double rest = ranks[d] * total(d) - below[at];
        double height = Math.sqrt(Math.abs(left * left + (heights[at + 1] - left) * rest));
        positions[d] = at - d * POINTS + rest / (left + height);
        densities[d] = height / total(d);
      }
    }

    /** Returns all bits if the area up to a point is less than a given one, and else none. */
    private int passed(int point, double area) {
      return (int) (Double.doubleToRawLongBits(below[point] - area) >> 63);
    }

    private double total(int domain) {
      return below[(domain + 1) * POINTS - 1];
    }
  }

  /** Each domain's first x, and the distance between its points. */
  final double[] first;

  final double[] spacing;

  private final Areas areas;
  private final int size;

  // By domain and point: the parts of the density that do not depend on τ or a.
  private final double[] logPrior;
  private final double[] varianceFit;
  private final double[] halfSquare;
  private final double[] noise;

  private final double[] roots;
  private Table present;
  private Table other;

  PhiGrid(Areas areas) {
    this.areas = areas;
    first = new double[areas.layout.domains];
    spacing = new double[first.length];
    size = first.length * POINTS;
    logPrior = new double[size];
    varianceFit = new double[size];
    halfSquare = new double[size];
    noise = new double[size];
    roots = new double[size];
    present = new Table(size);
    other = new Table(size);
  }

  /** Lays a domain's points out, given the mean and sd of its x, its c, and its prior. */
  void place(int d, double mean, double sd, double centre, double priorMean, double priorSd) {
    first[d] = mean - REACH * sd;
    spacing[d] = 2 * REACH * sd / (POINTS - 1);
    double y = areas.count[d];
    CountData.Area area = areas.layout.area(d);
    for (int k = 0; k < POINTS; k++) {
      int at = d * POINTS + k;
      double x = first[d] + k * spacing[d];
      double phi = FastMaths.exp(x);
      double score = (phi - priorMean) / priorSd;
      logPrior[at] = x - 0.5 * score * score;
      double residual = y > 0 ? areas.logCount[d] + 0.5 * phi * phi - centre : 0;
      halfSquare[at] = 0.5 * residual * residual;
      noise[at] = y > 0 ? phi * phi + 1 / y : 1;
      if (areas.hasVariance[d]) {
        double excess = Densities.expm1(Math.min(100, phi * phi));
        double q = area.variance() / (y + y * y * excess);
        varianceFit[at] = 0.5 * area.size() * (FastMaths.log(q) - q + 1);
      }
    }
    present.tau = Double.NaN;
    other.tau = Double.NaN;
  }

  /** Returns the table of the chain's present τ and a. */
  Table present(double tau, double shape) {
    if (other.tau == tau && other.shape == shape) {
      Table accepted = other;
      other = present;
      present = accepted;
    } else if (present.tau != tau || present.shape != shape) {
      fill(present, tau, shape);
    }
    return present;
  }

  /** Returns the table of a proposal, which leaves the present one as it is. */
  Table proposed(double tau, double shape) {
    fill(other, tau, shape);
    return other;
  }

  private void fill(Table table, double tau, double shape) {
    table.tau = tau;
    table.shape = shape;
    double[] heights = table.heights;
    findExponents(heights, tau * tau, shape);
    BatchMaths.exp(heights, heights, 0, size);
    double[] below = table.below;
    for (int start = 0; start < size; start += POINTS) {
      double area = 0;
      double left = heights[start] * roots[start] + FLOOR;
      heights[start] = left;
      for (int k = 1; k < POINTS; k++) {
        double right = heights[start + k] * roots[start + k] + FLOOR;
        area += left + right;
        heights[start + k] = right;
        below[start + k] = area;
        left = right;
      }
    }
  }

  private void findExponents(double[] exponents, double variance, double shape) {
    for (int i = 0; i < size; i++) {
      roots[i] = 1 / Math.sqrt(variance + noise[i]);
    }
    for (int i = 0; i < size; i++) {
      exponents[i] = logPrior[i] + shape * varianceFit[i] - halfSquare[i] * roots[i] * roots[i];
    }
  }
}
