package org.saelab.methods.variances;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.studies.spi.Fit;

/**
 * Takes each row θ of a fit to a + b θ, with its sd, interval and draws. A row with b = 0 is exact.
 * Each setter returns this map.
 */
final class RowMap {
  private final double[] shifts;
  private final double[] factors;
  private double least = Double.NEGATIVE_INFINITY;
  private double most = Double.POSITIVE_INFINITY;

  /** Starts with the map that changes nothing. */
  RowMap(int rows) {
    shifts = new double[rows];
    factors = ArrayMaths.filled(rows, 1);
  }

  RowMap times(double[] positive) {
    Arrays.setAll(factors, row -> factors[row] * positive[row]);
    return this;
  }

  RowMap plus(double shift) {
    Arrays.setAll(shifts, row -> shifts[row] + shift);
    return this;
  }

  /** Stretches each row about the point to which the map takes a centre. */
  RowMap widened(double[] by, double[] centres) {
    for (int row = 0; row < factors.length; row++) {
      shifts[row] += by[row] == 1 ? 0 : factors[row] * (1 - by[row]) * centres[row];
      factors[row] *= by[row];
    }
    return this;
  }

  /** Gives some rows their values, with no error. */
  RowMap keeping(boolean[] isExact, double[] values) {
    for (int row = 0; row < factors.length; row++) {
      if (isExact[row]) {
        shifts[row] = values[row];
        factors[row] = 0;
      }
    }
    return this;
  }

  /** Cuts estimates and limits to lie from 0 to a bound. Draws stay as they are. */
  RowMap within(double bound) {
    least = 0;
    most = bound;
    return this;
  }

  Fit.Builder apply(Fit fit) {
    Estimates before = fit.estimates();
    Map<String, double[]> columns = new LinkedHashMap<>(before.columns());
    columns.computeIfPresent(Estimates.LOWER, (name, ends) -> points(ends));
    columns.computeIfPresent(Estimates.UPPER, (name, ends) -> points(ends));
    columns.computeIfPresent(Estimates.SD, (name, sds) -> spreads(sds));

    columns.computeIfPresent(Screening.P_VALUE, (name, p) -> withoutExactRows(p));
    Estimates after = new Estimates(points(before.values()), columns, before.shortfall());
    Fit.Builder mapped = fit.with(after, fit.draws().map(this::draws).orElse(null)).toBuilder();
    IntPredicate isExact = row -> factors[row] == 0;
    fit.used().ifPresent(used -> mapped.used(used.or(isExact)));
    return mapped;
  }

  private Fit.Draws draws(Fit.Draws draws) {
    List<Marginal> summaries = new ArrayList<>();
    for (Marginal own : draws.summaries()) {
      int row = summaries.size();
      summaries.add(
          new Marginal(
              point(row, own.mean()),
              spread(row, own.sd()),
              point(row, own.lower()),
              point(row, own.median()),
              point(row, own.upper()),
              spread(row, own.mcse()),
              own.essBulk(),
              own.essTail(),
              own.rhat()));
    }
    return new Fit.Draws(
        summaries,
        row -> Arrays.stream(draws.ofRow().apply(row)).map(draw -> line(row, draw)).toArray());
  }

  private double line(int row, double value) {
    return shifts[row] + spread(row, value);
  }

  private double point(int row, double value) {
    return Math.max(least, Math.min(most, line(row, value)));
  }

  private double spread(int row, double value) {
    return factors[row] == 0 ? 0 : factors[row] * value;
  }

  private double[] points(double[] values) {
    return ArrayMaths.tabulate(values.length, row -> point(row, values[row]));
  }

  private double[] spreads(double[] values) {
    return ArrayMaths.tabulate(values.length, row -> spread(row, values[row]));
  }

  private double[] withoutExactRows(double[] values) {
    return ArrayMaths.tabulate(values.length, row -> factors[row] == 0 ? Double.NaN : values[row]);
  }
}
