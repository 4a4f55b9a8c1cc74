package org.saelab.estimators;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * Takes estimates to the log scale and back. With a normal estimate m of log θ, and its standard
 * error s:
 *
 * <pre>θ̂ = exp(m + s²/2)    sd = θ̂ √(exp(s²) − 1)</pre>
 *
 * <p>The ends of an interval are exponentiated. An estimate without a standard error gives exp(m).
 */
public final class Lognormal {
  private Lognormal() {}

  /** Returns log y. */
  public static double[] logs(double[] estimates) {
    return Arrays.stream(estimates).map(Math::log).toArray();
  }

  /** Returns v / y², the variance of log y by the delta method. */
  public static double[] logVariances(double[] estimates, double[] variances) {
    return ArrayMaths.tabulate(
        estimates.length, row -> variances[row] / (estimates[row] * estimates[row]));
  }

  /** Returns the estimates on the original scale. Any further columns stay as they are. */
  public static Estimates fromLogs(Estimates logs) {
    double[] logSds = logs.columns().get(Estimates.SD);
    double[] means = new double[logs.values().length];
    double[] sds = new double[means.length];
    for (int row = 0; row < means.length; row++) {
      double variance = logSds == null ? Double.NaN : logSds[row] * logSds[row];
      means[row] = Math.exp(logs.values()[row] + (Double.isNaN(variance) ? 0 : variance / 2));
      sds[row] = means[row] * Math.sqrt(Math.expm1(variance));
    }
    Map<String, double[]> columns = new LinkedHashMap<>(logs.columns());
    columns.replace(Estimates.SD, sds);
    for (String end : List.of(Estimates.LOWER, Estimates.UPPER)) {
      columns.computeIfPresent(end, (name, ends) -> Arrays.stream(ends).map(Math::exp).toArray());
    }
    return new Estimates(means, columns, logs.shortfall());
  }
}
