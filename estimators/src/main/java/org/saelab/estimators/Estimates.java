package org.saelab.estimators;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * An estimator's answer, as columns with one entry for each row of its data. NaN means no estimate.
 *
 * @param values the point estimates
 * @param columns further columns by name: {@link #SD}, {@link #LOWER}, {@link #UPPER} or its own
 * @param shortfall why the fit is doubtful, such as a chain that has not converged; or null
 */
public record Estimates(
    double[] values, Map<String, double[]> columns, @Nullable String shortfall) {
  /** The column of standard errors, root MSEs or posterior standard deviations. */
  public static final String SD = "sd";

  /** The column of lower ends of 95% intervals. */
  public static final String LOWER = "lower";

  /** The column of upper ends of 95% intervals. */
  public static final String UPPER = "upper";

  private static final double NORMAL_QUANTILE = 1.959963984540054;

  public static Estimates of(double[] values) {
    return new Estimates(values, Map.of(), null);
  }

  /** Returns estimates with their standard errors and normal 95% intervals. */
  public static Estimates normal(double[] values, double[] variances) {
    double[] sd = new double[values.length];
    double[] lower = new double[values.length];
    double[] upper = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      sd[i] = Math.sqrt(variances[i]);
      lower[i] = values[i] - NORMAL_QUANTILE * sd[i];
      upper[i] = values[i] + NORMAL_QUANTILE * sd[i];
    }
    return of(values).with(SD, sd).with(LOWER, lower).with(UPPER, upper);
  }

  public Estimates with(String name, double[] column) {
    Map<String, double[]> more = new LinkedHashMap<>(columns);
    more.put(name, column);
    return new Estimates(values, more, shortfall);
  }

  /** Returns a column that the estimator is known to give. */
  public double[] column(String name) {
    return Objects.requireNonNull(columns.get(name), name);
  }

  /** Puts the estimates of some parts into their rows of a whole. Rows in no part are NaN. */
  public static Estimates gather(int rows, List<int[]> places, List<Estimates> parts) {
    Supplier<double[]> blank = () -> DoubleStream.generate(() -> Double.NaN).limit(rows).toArray();
    double[] values = blank.get();
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int p = 0; p < parts.size(); p++) {
      int[] place = places.get(p);
      scatter(parts.get(p).values, place, values);
      parts
          .get(p)
          .columns
          .forEach(
              (name, column) ->
                  scatter(column, place, columns.computeIfAbsent(name, unused -> blank.get())));
    }
    List<String> missed =
        parts.stream().map(Estimates::shortfall).filter(Objects::nonNull).toList();
    return new Estimates(
        values,
        columns,
        missed.isEmpty()
            ? null
            : (parts.size() > 3 ? missed.size() + " of " + parts.size() + " fits, the first: " : "")
                + missed.get(0));
  }

  private static void scatter(double[] part, int[] place, double[] whole) {
    for (int i = 0; i < place.length; i++) {
      whole[place[i]] = part[i];
    }
  }
}
