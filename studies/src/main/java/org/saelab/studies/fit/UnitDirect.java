package org.saelab.studies.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.saelab.estimators.indicator.WeightedIndicators;
import org.saelab.estimators.internal.unit.Statistic;
import org.saelab.studies.spi.Indicator;

/**
 * Each domain's statistics from its own sample, to set beside a unit-level fit. A mean is Σ w y / Σ
 * w, and a total N times that. Only those of additive statistics have a variance.
 */
final class UnitDirect {
  final double[] values;
  final double[] variances;

  private final FileMicrodata data;
  private final double[] weights;
  private final int[][] members;

  /** Takes the weights of the units, times their sizes where indicators count people. */
  UnitDirect(FileMicrodata data, double[] weights) {
    this.data = data;
    this.weights = weights;
    members = data.sample().members();
    values = new double[members.length * data.statistics().size()];
    Arrays.fill(values, Double.NaN);
    variances = values.clone();
    for (int k = 0; k < data.statistics().size(); k++) {
      if (data.statistics().get(k).isAdditive()) {
        addAdditive(k);
      } else {
        addOther(k);
      }
    }
  }

  private void addAdditive(int k) {
    Statistic statistic = data.statistics().get(k);
    double[] y = Arrays.stream(data.sample().y()).map(statistic::ofUnit).toArray();
    double[] means = new double[members.length];
    double[] influences = new double[y.length];
    for (int d = 0; d < members.length; d++) {
      means[d] = WeightedIndicators.mean(pick(y, d), pick(weights, d));
      double total = Arrays.stream(pick(weights, d)).sum();
      for (int unit : members[d]) {
        influences[unit] = total > 0 ? weights[unit] * (y[unit] - means[d]) / total : 0;
      }
    }
    double[] ofMeans = data.design().variances(data.sample().domains(), members.length, influences);
    for (int d = 0; d < members.length; d++) {
      double factor = statistic.kind() == Statistic.Kind.TOTAL ? data.population().counted(d) : 1;
      int row = d * data.statistics().size() + k;
      values[row] = factor * means[d];
      variances[row] =
          ofMeans[d] > 1e-20 * means[d] * means[d] ? factor * factor * ofMeans[d] : Double.NaN;
    }
  }

  private void addOther(int k) {
    Statistic statistic = data.statistics().get(k);
    int[] sampled = IntStream.range(0, members.length).filter(d -> members[d].length > 0).toArray();
    List<double[]> sets = Arrays.stream(sampled).mapToObj(d -> pick(data.sample().y(), d)).toList();
    List<double[]> setWeights = Arrays.stream(sampled).mapToObj(d -> pick(weights, d)).toList();
    Indicator builtIn =
        statistic.kind() == Statistic.Kind.GINI
            ? WeightedIndicators::gini
            : (y, w) -> WeightedIndicators.quantile(y, w, statistic.level());
    double[] found =
        Objects.requireNonNullElse(statistic.own(), builtIn::ofEach).apply(sets, setWeights);
    for (int i = 0; i < sampled.length; i++) {
      values[sampled[i] * data.statistics().size() + k] = found[i];
    }
  }

  private double[] pick(double[] byUnit, int domain) {
    return Arrays.stream(members[domain]).mapToDouble(unit -> byUnit[unit]).toArray();
  }
}
