package org.saelab.estimators.unit.ebp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.indicator.SortedValues;
import org.saelab.estimators.indicator.Statistic;

/**
 * Works out the statistics that do not add up. It gathers completed domains for a user's own, as
 * each call of a script is costly.
 */
final class OwnStatistics {
  /** A user's own statistic is given so many values in one call, at most. */
  private static final int VALUES_IN_A_CALL = 1 << 20;

  private final List<Statistic> statistics;
  private final boolean hasAny;
  private final int mostSets;
  private final List<double[]> values = new ArrayList<>();
  private final List<double[]> weights = new ArrayList<>();
  private final List<double[]> results = new ArrayList<>();

  OwnStatistics(List<Statistic> statistics, int units) {
    this.statistics = statistics;
    mostSets = VALUES_IN_A_CALL / Math.max(1, units);
    hasAny = statistics.stream().anyMatch(statistic -> statistic.own() != null);
  }

  /** Writes a domain's built-in statistics now, and the user's own by the next {@link #flush}. */
  void write(SortedValues domain, double[] result) {
    for (int k = 0; k < result.length; k++) {
      if (!statistics.get(k).isAdditive() && statistics.get(k).own() == null) {
        result[k] = domain.of(statistics.get(k));
      }
    }
    if (!hasAny) {
      return;
    }
    double[] sizes = domain.weights();
    values.add(domain.y().clone());
    weights.add(sizes != null ? sizes.clone() : ArrayMaths.filled(domain.y().length, 1));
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
