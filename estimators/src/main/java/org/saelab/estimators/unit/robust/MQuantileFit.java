package org.saelab.estimators.unit.robust;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * The M-quantile predictor of Chambers and Tzavidis (2006, Biometrika 93, 255-268). A unit's order
 * is the q whose {@link MQuantileLine} passes through it, as interpolated on a grid of orders. A
 * domain's order is the mean of its units', or ½ without a sample, and its line is β(q).
 */
public final class MQuantileFit extends DomainLines {
  /** The orders 0.006, 0.051, …, 0.951 and six more, which are part of the definition. */
  private static final double[] GRID =
      DoubleStream.concat(
              IntStream.range(0, 22).mapToDouble(i -> (6 + 45 * i) / 1000.0),
              DoubleStream.of(0.01, 0.02, 0.5, 0.96, 0.98, 0.994))
          .sorted()
          .toArray();

  /** The place of q = ½ on the grid. */
  public static final int CENTRE = Arrays.binarySearch(GRID, 0.5);

  private final OrderedUnits units;
  private final Iteration iteration;
  private final MQuantileLine[] lines = new MQuantileLine[GRID.length];
  private final double[] domainOrders;

  /**
   * Fits the grid's lines, and then the domains'.
   *
   * @param isPrinted whether β(q) is solved for each domain, which takes passes over the whole
   *     sample; otherwise it is interpolated on the grid, whose lines are fitted to a tamed y
   * @param guide a fit of similar data, whose spacing of the lines is the first guess
   */
  MQuantileFit(
      OrderedUnits units,
      Iteration iteration,
      double[] y,
      boolean isPrinted,
      @Nullable MQuantileFit guide) {
    super(units);
    this.units = units;
    this.iteration = iteration;
    lines[CENTRE] = MQuantileLine.central(units, iteration, y);
    double[] tamed = isPrinted ? y : tamed(y);
    for (int g = CENTRE + 1; g < GRID.length; g++) {
      lines[g] = fitBeside(g, g - 1, tamed, guide);
    }
    for (int g = CENTRE - 1; g >= 0; g--) {
      lines[g] = fitBeside(g, g + 1, tamed, guide);
    }
    double[] unitOrders = ordersOfUnits(tamed);
    domainOrders = new double[units.domainCount()];
    for (int d = 0; d < domainOrders.length; d++) {
      domainOrders[d] = units.start(d) == units.end(d) ? 0.5 : units.mean(d, unitOrders);
      double[] beta = interpolated(domainOrders[d]);
      if (isPrinted) {
        beta = MQuantileLine.fit(units, iteration, y, domainOrders[d], beta).beta();
      }
      lineMeans[d] = ArrayMaths.dot(units.targets[d].means(), beta);
      for (int i = units.start(d); i < units.end(d); i++) {
        residuals[i] = y[i];
        for (int j = 0; j < beta.length; j++) {
          residuals[i] -= units.x[j][i] * beta[j];
        }
      }
    }
  }

  /**
   * Returns y with its distance from the central line clipped, as the corrections clip it. The
   * outermost lines rest on one unit in 167, so a single wild y could carry them anywhere. A domain
   * of three units or more is measured from its median, so that it may lie far out as a whole.
   */
  private double[] tamed(double[] y) {
    double[] r = units.subtract(y.clone(), lines[CENTRE].beta());
    for (int d = 0; d < units.domainCount(); d++) {
      double[] own = Arrays.copyOfRange(r, units.start(d), units.end(d));
      if (own.length >= 3) {
        Arrays.sort(own);
        double median = (own[(own.length - 1) / 2] + own[own.length / 2]) / 2;
        for (int i = units.start(d); i < units.end(d); i++) {
          r[i] -= median;
        }
      }
    }
    return ArrayMaths.plus(y, -1, ArrayMaths.plus(r, -1, CorrectedMeans.clipped(r)));
  }

  private MQuantileLine fitBeside(int g, int neighbour, double[] y, @Nullable MQuantileFit guide) {
    double[] start = lines[neighbour].beta().clone();
    if (guide != null) {
      ArrayMaths.add(start, 1, guide.lines[g].beta());
      ArrayMaths.add(start, -1, guide.lines[neighbour].beta());
    }
    return MQuantileLine.fit(units, iteration, y, GRID[g], start);
  }

  /**
   * Interpolates between the nearest line below each unit and the nearest above it. Lines may
   * cross, so those need not be neighbours on the grid.
   */
  private double[] ordersOfUnits(double[] y) {
    double[] over = ArrayMaths.filled(y.length, Double.POSITIVE_INFINITY);
    double[] under = over.clone();
    double[] ofLower = new double[y.length];
    double[] ofUpper = new double[y.length];
    for (int g = 0; g < GRID.length; g++) {
      double[] r = units.subtract(y.clone(), lines[g].beta());
      for (int i = 0; i < r.length; i++) {
        if (r[i] >= 0 && r[i] < over[i]) {
          over[i] = r[i];
          ofLower[i] = GRID[g];
        } else if (r[i] < 0 && -r[i] < under[i]) {
          under[i] = -r[i];
          ofUpper[i] = GRID[g];
        }
      }
    }
    return ArrayMaths.tabulate(
        y.length,
        i ->
            Double.isInfinite(over[i])
                ? ofUpper[i]
                : ofLower[i] + (ofUpper[i] - ofLower[i]) * over[i] / (over[i] + under[i]));
  }

  private double[] interpolated(double q) {
    int upper = 1;
    while (upper < GRID.length - 1 && GRID[upper] < q) {
      upper++;
    }
    double share = (q - GRID[upper - 1]) / (GRID[upper] - GRID[upper - 1]);
    return ArrayMaths.add(
        ArrayMaths.scaled(1 - share, lines[upper - 1].beta()), share, lines[upper].beta());
  }

  /** Tzavidis, Marchetti and Chambers (2010) add the plain mean of a domain's residuals. */
  @Override
  double correctionLimit() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  DomainLines refit(double[] y) {
    return new MQuantileFit(units, iteration.rough(), y, false, this);
  }

  /** Returns the orders at which lines are fitted, from the lowest. */
  public static double[] grid() {
    return GRID.clone();
  }

  /** Returns β at a place on the {@link #grid}. */
  public double[] coefficients(int place) {
    return units.model.basis().originalCoefficients(lines[place].beta());
  }

  /** Returns s at a place on the {@link #grid}. */
  public double scale(int place) {
    return lines[place].scale();
  }

  public double order(int domain) {
    return domainOrders[domain];
  }
}
