package org.saelab.estimators.area.smoothing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;

/**
 * What each direct estimate is divided by before it is modelled. One model variance cannot serve
 * totals of very unequal domains, so their effects are made to grow with the size N:
 *
 * <pre>θ = x'β + β₀ N + Q u,  or  θ / Q = (x / Q)'β + β₀ N / Q + u</pre>
 *
 * <p>Q is N. Where the sample sizes were left to chance it is √N, which covers better there, as the
 * smallest domains are sampled only when their estimates are far too high.
 *
 * @param divisors each Q
 * @param name what Q is called in the names of the covariates; blank where every Q is 1
 */
public record ModelScale(double[] divisors, double[] sizes, String name) {
  /** The model keeps this many rows beyond its coefficients, before it gains a column. */
  private static final int SPARE_ROWS = 3;

  /** Returns the scale that changes nothing. */
  public static ModelScale none(int rows) {
    double[] ones = ArrayMaths.filled(rows, 1);
    return new ModelScale(ones, ones, "");
  }

  static ModelScale of(DomainSizes sizes, boolean isUnplanned) {
    double[] values = sizes.values();
    return isUnplanned
        ? new ModelScale(Arrays.stream(values).map(Math::sqrt).toArray(), values, "sqrt(size)")
        : new ModelScale(values, values, "size");
  }

  public boolean isNone() {
    return name.isEmpty();
  }

  /** Returns data on this scale. The intercept is that of θ / Q. */
  public AreaData apply(AreaData data) {
    if (isNone()) {
      return data;
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    data.covariates()
        .slopeColumns()
        .forEach((covariate, values) -> columns.put(nameOf(covariate), divided(values)));
    int[] sampled = data.sampled();
    if (sampled.length >= columns.size() + 3 + SPARE_ROWS) {
      columns.put("size/" + name, divided(sizes));
      if (data.covariates().hasIntercept()) {
        columns.put("1/" + name, Arrays.stream(divisors).map(divisor -> 1 / divisor).toArray());
      }
    }
    return new AreaData(
        divided(data.estimates()),
        divided(divided(data.variances())),
        data.sizes(),
        DesignMatrix.of(data.rows(), /* intercept= */ true, columns).withoutRedundant(sampled),
        data.varianceCovariates());
  }

  /** Returns what a covariate is called on this scale. */
  public String nameOf(String covariate) {
    return isNone() ? covariate : covariate + "/" + name;
  }

  /** Returns each row's value over its Q. */
  public double[] divided(double[] values) {
    return ArrayMaths.tabulate(values.length, row -> values[row] / divisors[row]);
  }
}
