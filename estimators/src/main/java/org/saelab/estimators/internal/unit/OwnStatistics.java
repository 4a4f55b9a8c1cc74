package org.saelab.estimators.internal.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.saelab.estimators.indicator.SortedValues;
import org.saelab.estimators.indicator.Statistic;

/** Gathers completed domains for a user's own statistics, as each call of a script is costly. */
final class OwnStatistics {
  private final List<Statistic> statistics;
  private final boolean hasAny;
  private final int mostSets;
  private final List<double[]> values = new ArrayList<>();
  private final List<double[]> weights = new ArrayList<>();
  private final List<double[]> results = new ArrayList<>();

  OwnStatistics(List<Statistic> statistics, int mostSets) {
    this.statistics = statistics;
    this.mostSets = mostSets;
    hasAny = statistics.stream().anyMatch(statistic -> statistic.own() != null);
  }

  /** Notes a domain, whose result gets its own statistics by the next {@link #flush}. */
  void add(SortedValues domain, double[] result) {
    if (!hasAny) {
      return;
    }
    double[] sizes = domain.weights();
    values.add(domain.y().clone());
    weights.add(
        sizes != null
            ? sizes.clone()
            : DoubleStream.generate(() -> 1).limit(domain.y().length).toArray());
    results.add(result);
    if (values.size() >= mostSets) {
      flush();
    }
  }

  void flush() {
    for (int k = 0; k < statistics.size() && !values.isEmpty(); k++) {
      BiFunction<List<double[]>, List<double[]>, double[]> own = statistics.get(k).own();
      double[] answers = own == null ? new double[0] : own.apply(values, weights);
      for (int set = 0; set < answers.length; set++) {
        results.get(set)[k] = answers[set];
      }
    }
    values.clear();
    weights.clear();
    results.clear();
  }
}
