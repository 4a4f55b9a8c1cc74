package org.saelab.studies.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.results.table.Sheet;

/**
 * One variable of a file for a Gaussian model.
 *
 * @param direct and directVariances: as the file gives them
 * @param estimates and variances: on the model's scale. On the log scale they are log y and v / y².
 */
record GaussianRows(
    double[] direct, double[] directVariances, double[] estimates, double[] variances) {
  /** Reads the variable whose columns end with a suffix, such as _A, or with none. */
  static GaussianRows read(FitInput input, String suffix) {
    AreaTable table = input.areas();
    double[] y = table.numbers("estimate" + suffix);
    double[] v = table.variances(suffix);
    table.require(
        "estimate" + suffix,
        row -> !(Math.abs(y[row]) > 1e30 || v[row] > 1e60),
        "or its standard error is past the limit of 1e30");
    if (!input.request().logTransform) {
      return new GaussianRows(y, v, y, v);
    }
    table.require(
        "estimate" + suffix,
        row -> !(y[row] <= 0),
        "is not positive, so it has no log; leave it blank to have it predicted");
    return new GaussianRows(
        y,
        v,
        Arrays.stream(y).map(Math::log).toArray(),
        IntStream.range(0, y.length).mapToDouble(row -> v[row] / (y[row] * y[row])).toArray());
  }

  /** Returns the variances with NaN for those that vanish. */
  double[] usableVariances() {
    return AreaData.usableVariances(estimates, variances);
  }

  /** Returns the rows that have an estimate and no usable variance. */
  int[] withoutVariance() {
    double[] usable = usableVariances();
    return IntStream.range(0, usable.length)
        .filter(row -> !Double.isNaN(estimates[row]) && Double.isNaN(usable[row]))
        .toArray();
  }

  /** Returns findings with a row for each domain, and the counts of the kinds of row. */
  Findings findings(FitInput input, List<Marginal> rows, double[] used) {
    Sheet keys = new Sheet(rows.size());
    Stream.of("period", "domain")
        .filter(input.areas()::has)
        .forEach(key -> keys.text(key, input.areas().texts(key)));
    Findings findings = new Findings(keys, rows, row -> !Double.isNaN(used[row]));
    findings.count("used", row -> !Double.isNaN(used[row]));
    findings.count("unsampled", row -> Double.isNaN(direct[row]));
    findings.counts.put("zero_variances", (long) withoutVariance().length);
    return findings;
  }

  Findings findings(FitInput input, Posterior posterior, double[] used) {
    Findings findings =
        findings(input, posterior.targets(), used)
            .withDraws(posterior::draws)
            .withDirect(row -> direct[row], row -> directVariances[row]);
    findings.absorb(posterior, "");
    return findings;
  }
}
