package org.saelab.estimators.internal.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.population.InputException;

/**
 * Decides how far a model uses the survey's weights. They remove a bias only if they tell of y
 * beyond the domain and the covariates; otherwise they add noise. So they are scaled to average 1
 * in each domain, and tried as one more covariate, of y and of the size of its errors. With T the
 * larger squared t statistic, the working weights are
 *
 * <pre>1 + s (w − 1)      s = max(0, 1 − 2 / T)</pre>
 */
final class InformativeWeights {
  private static final double THRESHOLD = 2;

  /** Weights that differ by less than this share are equal, but for rounding. */
  static final double ROUNDING = 1e-6;

  private final SampledUnits sample;

  /** Each unit's scaled weight, less 1. */
  private final double[] excess;

  InformativeWeights(SampledUnits sample) {
    this.sample = sample;
    excess = new double[sample.count()];
    for (int[] units : sample.members()) {
      double mean = Arrays.stream(units).mapToDouble(i -> sample.weights()[i]).average().orElse(0);
      for (int unit : units) {
        excess[unit] = mean > 0 ? sample.weights()[unit] / mean - 1 : 0;
      }
    }
  }

  double[] working(double share) {
    return Arrays.stream(excess).map(value -> 1 + share * value).toArray();
  }

  /** Returns s, given the model without weights. */
  double share(NestedError model, double[] y) {
    if (Arrays.stream(excess).allMatch(value -> Math.abs(value) < ROUNDING)) {
      return 0;
    }
    double[] spreads = model.fit(y, true).standardisedErrors(y);
    Arrays.setAll(spreads, unit -> Math.abs(spreads[unit]));
    try {
      NestedError wider = new NestedError(withWeightsAsCovariate());
      double statistic = Math.max(statistic(wider, y), statistic(wider, spreads));
      return Math.max(0, 1 - THRESHOLD / statistic);
    } catch (InputException e) {
      // The covariates hold the weights already, or the sample is too small to test them.
      return 0;
    }
  }

  private static double statistic(NestedError wider, double[] y) {
    NestedErrorFit fit = wider.fit(y, true);
    int last = wider.basis.width() - 1;
    return Math.pow(fit.coefficients()[last] / fit.coefficientErrors()[last], 2);
  }

  private SampledUnits withWeightsAsCovariate() {
    DesignMatrix x = sample.x();
    int width = x.width() + 1;
    double[] values = new double[x.rows() * width];
    for (int unit = 0; unit < x.rows(); unit++) {
      System.arraycopy(x.row(unit), 0, values, unit * width, x.width());
      values[unit * width + x.width()] = excess[unit];
    }
    List<String> names = new ArrayList<>(x.names());
    names.add("weight");
    return new SampledUnits(
        sample.domainCount(),
        sample.domains(),
        sample.clusters(),
        sample.y(),
        sample.weights(),
        new DesignMatrix(names, x.rows(), values));
  }
}
