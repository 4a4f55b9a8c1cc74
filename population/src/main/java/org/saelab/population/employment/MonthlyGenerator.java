package org.saelab.population.employment;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Generates establishments month by month. An establishment's log rate of openings is
 *
 * <pre>log 0.04 + season + industry + 2 growth + state_t + own + passing</pre>
 *
 * <p>where state_t is a lasting effect plus an AR(1), and growth is the yearly trend of its
 * employment. With a real series, each state's expected openings are scaled to the real ones
 * instead. From month 7 a regime shift adds to each state's log rate.
 *
 * @param frameSizes the establishments of each state and size class, state after state
 * @param autocorrelation that of a state's effect from one month to the next
 * @param shift the mean of the shift; its sd over states is half its size
 */
public record MonthlyGenerator(
    StateSeries series, int[] frameSizes, double autocorrelation, double shift) {
  /** The size classes. */
  public static final int CLASSES = 4;

  /** The industries. */
  public static final int INDUSTRIES = 10;

  /** The first month of the regime shift, counted from 0. */
  public static final int SHIFT_MONTH = 6;

  private static final double[] CLASS_SHARES = {0.6, 0.25, 0.11, 0.04};
  private static final double[] CLASS_SIZES = {1, 4, 16, 64};
  private static final int YEAR = 12;

  /**
   * A population.
   *
   * @param cells each establishment's state × classes + class
   * @param employment by month from the lagged year on, then establishment
   * @param openings by month of the year studied, then establishment
   */
  public record Population(
      int[] cells, int[] industries, double[][] employment, double[][] openings) {
    public int state(int unit) {
      return cells[unit] / CLASSES;
    }

    /** Adds values up by state. */
    public double[] byState(double[] values) {
      double[] totals = new double[state(cells.length - 1) + 1];
      for (int unit = 0; unit < cells.length; unit++) {
        totals[state(unit)] += values[unit];
      }
      return totals;
    }
  }

  /** Shares some establishments among the states by their employment, and among the classes. */
  public static int[] frameSizes(StateSeries series, int establishments) {
    double total = Arrays.stream(series.employment()).mapToDouble(months -> months[YEAR]).sum();
    int[] sizes = new int[series.states().size() * CLASSES];
    for (int cell = 0; cell < sizes.length; cell++) {
      double ofState = establishments * series.employment()[cell / CLASSES][YEAR] / total;
      sizes[cell] = (int) Math.ceil(ofState * CLASS_SHARES[cell % CLASSES]);
    }
    return sizes;
  }

  public Population generate(UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    int[] cells =
        IntStream.range(0, frameSizes.length)
            .flatMap(cell -> IntStream.range(0, frameSizes[cell]).map(unit -> cell))
            .toArray();
    Population population =
        new Population(
            cells,
            Arrays.stream(cells).map(cell -> random.nextInt(INDUSTRIES)).toArray(),
            new double[StateSeries.MONTHS][cells.length],
            new double[YEAR][cells.length]);
    double[] industries =
        DoubleStream.generate(() -> 0.3 * normal.sample()).limit(INDUSTRIES).toArray();
    double[] lasting = new double[cells.length];
    for (int unit = 0; unit < cells.length; unit++) {
      double growth = 0.1 * normal.sample();
      double size = CLASS_SIZES[cells[unit] % CLASSES] * Math.exp(0.35 * normal.sample());
      lasting[unit] =
          industries[population.industries()[unit]] + 2 * growth + 0.5 * normal.sample();
      for (double[] month : population.employment()) {
        size *= 1 + growth / YEAR + 0.03 * (random.nextDouble() - 0.5);
        month[unit] = size;
      }
    }
    for (int t = 0; t < StateSeries.MONTHS; t++) {
      int month = t;
      scale(population, population.employment()[t], state -> series.employment()[state][month]);
    }
    addOpenings(population, lasting, random, normal);
    return population;
  }

  private void addOpenings(
      Population population,
      double[] lasting,
      UniformRandomProvider random,
      NormalizedGaussianSampler normal) {
    Supplier<double[]> shocks =
        () -> DoubleStream.generate(normal::sample).limit(series.states().size()).toArray();
    double[] levels = shocks.get();
    double[] drifts = shocks.get();
    double[] shifts = shocks.get();
    double[][] real = series.openings();
    for (int t = 0; t < YEAR; t++) {
      int month = t;
      double[] means = population.openings()[t];
      Arrays.setAll(
          drifts,
          state ->
              autocorrelation * drifts[state]
                  + Math.sqrt(1 - autocorrelation * autocorrelation) * normal.sample());
      Arrays.setAll(
          means,
          unit ->
              population.employment()[YEAR + month][unit]
                  * Math.exp(lasting[unit] + 0.6 * normal.sample()));
      scale(
          population,
          means,
          state ->
              (month < SHIFT_MONTH ? 1 : Math.exp(shift * (1 + 0.5 * shifts[state])))
                  * (real != null
                      ? real[state][YEAR + month]
                      : 0.04
                          * series.employment()[state][YEAR + month]
                          * Math.exp(
                              0.08 * Math.sin(Math.PI * month / 6)
                                  + 0.1 * levels[state]
                                  + 0.1 * drifts[state])));
      Arrays.setAll(means, unit -> Counts.poisson(means[unit], random));
    }
  }

  private static void scale(Population population, double[] values, IntToDoubleFunction wanted) {
    double[] factors = population.byState(values);
    Arrays.setAll(factors, state -> wanted.applyAsDouble(state) / factors[state]);
    Arrays.setAll(values, unit -> values[unit] * factors[population.state(unit)]);
  }
}
