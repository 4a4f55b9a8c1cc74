package org.saelab.estimators.unit.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.indicator.SortedValues;
import org.saelab.estimators.indicator.Statistic;

class ValuePoolTest {
  private static final List<Statistic> STATISTICS =
      SimulatedCountry.statistics("gini", "q1", "q10", "q50", "q90", "q99");
  private static final int DOMAINS = 20;
  private static final int UNITS = 2000;

  /** A quantile's own sd is at least 1.25 / √40,000 = 0.006 of that of t. */
  @ParameterizedTest
  @CsvSource({"0.5, 0, 1", "1.5, 0, 4", "0.05, 0.5, 3"})
  void poolsAgreeWithASortOfAllTheUnits(double sd, double shift, int mostSize) {
    Random random = new Random(1);
    DoubleUnaryOperator value = z -> Math.exp(sd * z) - shift;
    double[] y = new double[DOMAINS * UNITS];
    Arrays.setAll(
        y, i -> value.applyAsDouble(random.nextGaussian() + 0.05 * Math.floorDiv(i, UNITS)));
    double[] sizes = random.ints(y.length, 1, mostSize + 1).asDoubleStream().toArray();
    ValuePool exact = new ValuePool.Exact(y.length);
    ValuePool binned = new ValueHistogram(value.applyAsDouble(-1.5), value.applyAsDouble(-0.5));
    for (int from = 0; from < y.length; from += UNITS) {
      SortedValues domain =
          SortedValues.of(
              Arrays.copyOfRange(y, from, from + UNITS),
              Arrays.copyOfRange(sizes, from, from + UNITS));
      exact.add(domain);
      binned.add(domain);
    }
    double[] truths = STATISTICS.stream().mapToDouble(SortedValues.of(y, sizes)::of).toArray();
    assertThat(statistics(exact)).containsExactly(truths, within(1e-10));
    double[] found = statistics(binned);
    assertThat(found[0]).isCloseTo(truths[0], within(2e-5));
    for (int k = 1; k < found.length; k++) {
      assertThat(Math.log((found[k] + shift) / (truths[k] + shift)) / sd)
          .as(STATISTICS.get(k).name())
          .isCloseTo(0, within(k == 3 ? 0.0006 : 0.003));
    }
  }

  private static double[] statistics(ValuePool pool) {
    double[] result = new double[STATISTICS.size()];
    pool.write(STATISTICS, new OwnStatistics(STATISTICS, 1), result);
    return result;
  }
}
