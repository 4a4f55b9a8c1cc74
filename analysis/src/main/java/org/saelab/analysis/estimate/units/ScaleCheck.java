package org.saelab.analysis.estimate.units;

import java.util.Arrays;
import java.util.function.Consumer;
import org.saelab.analysis.estimate.covariates.SizeBias;
import org.saelab.analysis.estimate.covariates.ValueTally;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.population.InputException;

/**
 * Compares a column of the design matrix with its means in the population, to catch other codes,
 * another unit, and totals that are given as means.
 */
final class ScaleCheck {
  /** Means that are so many standard deviations apart get a warning. */
  private static final double FAR = 3;

  private final SampledUnits sample;
  private final PopulationTable population;
  private final int column;
  private final double[] values;
  private final ValueTally tally;
  private final double mean;
  private final double sd;

  ScaleCheck(SampledUnits sample, PopulationTable population, int column) {
    this.sample = sample;
    this.population = population;
    this.column = column;
    values = sample.x().column(column);
    tally = ValueTally.of(values);
    mean = Arrays.stream(values).average().orElseThrow();
    sd = SizeBias.sd(values, mean);
  }

  /** Refuses a file of means that cannot be those of the sample's covariate. */
  void requirePossibleMeans(String sampleName) {
    double[] means =
        Arrays.stream(sample.domains()).distinct().mapToDouble(this::meanOf).sorted().toArray();
    double typical = means[means.length / 2];
    if (isOutOfRange(typical) || isTooSmall() || isNoShare()) {
      throw new InputException(
          "the covariate '%s' %s in %s, but its means run from %s to %s in %s. Sampling cannot explain that, so give it the same codes and unit in both files, and means rather than totals."
              .formatted(
                  name(),
                  tally.describe(),
                  sampleName,
                  Numbers.full(means[0]),
                  Numbers.full(means[means.length - 1]),
                  population.name()));
    }
  }

  /** A design may leave out the smallest units, so a mean may lie a little below them all. */
  private boolean isOutOfRange(double typical) {
    boolean isDummy = tally.isCoded() && tally.codes().length == 2;
    long draws = isDummy ? values.length : tally.runs();
    double margin = draws < SizeBias.ENOUGH_UNITS ? FAR * (tally.max() - tally.min()) : 0;
    if (isDummy) {
      return typical > tally.max() + margin || typical < tally.min() - margin;
    }
    return typical > tally.max() + Math.max(margin, sd / 10)
        || typical < tally.min() - Math.max(margin, sd / 2);
  }

  /** A rare group may be sampled at any rate, so a covariate with codes is not judged by size. */
  private boolean isTooSmall() {
    if (tally.min() < 0 || tally.isCoded()) {
      return false;
    }
    double[] positive = Arrays.stream(values).filter(value -> value > 0).toArray();
    double expected = Arrays.stream(sample.domains()).mapToDouble(this::meanOf).sum();
    double weighted = 0;
    double weightedExpected = 0;
    for (int unit = 0; unit < values.length; unit++) {
      weighted += sample.weights()[unit] * values[unit];
      weightedExpected += sample.weights()[unit] * meanOf(sample.domains()[unit]);
    }
    return weighted > 4 * weightedExpected
        && SizeBias.isExceeded(positive, expected / positive.length);
  }

  /** The mean of a level's indicator is a share. */
  private boolean isNoShare() {
    boolean isLevel = name().contains("=") && !name().contains(":") && tally.max() == 1;
    return isLevel
        && Arrays.stream(population.means().means())
            .anyMatch(means -> means[column] < -1e-6 || means[column] > 1 + 1e-6);
  }

  /** Warns of a gap that is large, but that the design might explain. */
  void warn(Consumer<String> warnings) {
    double[] units = population.means().units();
    double all = Arrays.stream(units).sum();
    double inPopulation = 0;
    for (int d = 0; d < units.length; d++) {
      inPopulation += meanOf(d) * units[d] / all;
    }
    double gap = Math.abs(inPopulation - mean);
    if (gap > FAR * sd || (gap > sd / 2 && mean > 9 * Math.abs(inPopulation) && tally.min() >= 0)) {
      warnings.accept(
          "the covariate '%s' averages %s in the sample, but %s in %s. Check that it is measured alike in both, and that a file of domains has means and not totals."
              .formatted(
                  name(),
                  Numbers.fixed(mean, 3),
                  Numbers.fixed(inPopulation, 3),
                  population.name()));
    }
  }

  private double meanOf(int domain) {
    return population.means().means()[domain][column];
  }

  private String name() {
    return sample.x().names().get(column);
  }
}
