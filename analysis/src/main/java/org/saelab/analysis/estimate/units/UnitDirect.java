package org.saelab.analysis.estimate.units;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.survey.DirectEstimates;
import org.saelab.estimators.survey.DirectEstimator;
import org.saelab.estimators.survey.Units;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * Each domain's statistics from its own sample, to set beside a unit-level fit. A mean is Σ w y / Σ
 * w, and a total N times that. The variances are those of the direct command under the same design,
 * but a user's own indicator has none, and under textbook=yes only additive ones have.
 */
final class UnitDirect {
  final double[] values;
  final double[] variances;

  private final FileMicrodata data;
  private final double[] weights;
  private final int[][] members;
  private final DirectEstimator estimator;

  /** Takes the weights of the units, times their sizes where indicators count people. */
  UnitDirect(FileMicrodata data, double[] weights) {
    this.data = data;
    this.weights = weights;
    members = data.sample().members();
    Units units = data.design().units(data.sample().domains(), weights, data.sample().y());
    estimator =
        new DirectEstimator(
            units.asSource(),
            data.design().linearisation(),
            data.means().units(),
            /* isTextbook= */ false);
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

    Statistic mean =
        statistic.kind() == Statistic.Kind.TOTAL
            ? Statistic.of("mean", Statistic.Kind.MEAN, 0)
            : statistic;
    DirectEstimates means = estimator.estimate(mean, SampleFacts.Kind.MEAN);
    for (int d = 0; d < members.length; d++) {
      double factor = statistic.kind() == Statistic.Kind.TOTAL ? data.population().counted(d) : 1;
      int row = d * data.statistics().size() + k;
      values[row] = factor * means.values()[d];
      variances[row] = factor * factor * means.variances()[d];
    }
  }

  private void addOther(int k) {
    Statistic statistic = data.statistics().get(k);
    int[] sampled = IntStream.range(0, members.length).filter(d -> members[d].length > 0).toArray();
    List<double[]> sets = Arrays.stream(sampled).mapToObj(d -> pick(data.sample().y(), d)).toList();
    List<double[]> setWeights = Arrays.stream(sampled).mapToObj(d -> pick(weights, d)).toList();
    double[] found = statistic.ofSamples(sets, setWeights);
    for (int i = 0; i < sampled.length; i++) {
      values[sampled[i] * data.statistics().size() + k] = found[i];
    }
    if (statistic.kind() != Statistic.Kind.OWN && !data.input().isTextbook()) {
      double[] ofDomains = estimator.estimate(statistic, SampleFacts.Kind.OTHER).variances();
      for (int d : sampled) {
        variances[d * data.statistics().size() + k] = ofDomains[d];
      }
    }
  }

  private double[] pick(double[] byUnit, int domain) {
    return Indices.pick(byUnit, members[domain]);
  }
}
