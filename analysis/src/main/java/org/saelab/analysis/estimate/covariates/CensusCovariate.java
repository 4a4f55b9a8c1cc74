package org.saelab.analysis.estimate.covariates;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.saelab.core.text.Numbers;
import org.saelab.population.InputException;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;

/**
 * Reads a covariate from a census, and refuses it if it is not coded or measured as in the sample.
 * The sample is compared with the census of its own domains. No rule rests on the means alone,
 * which an honest design with unequal probabilities can set far apart.
 */
public final class CensusCovariate {
  /** A difference is put down to sampling unless its chance is below this. */
  private static final double UNLIKELY = 1e-5;

  private final String header;
  private final String sampleName;
  private final boolean isAmount;
  private final LabelCodes labels;
  private final double[] values;
  private final ValueTally sample;
  private final ValueTally census = new ValueTally();
  private final ValueTally ofSampledDomains = new ValueTally();

  /** The units of the sampled domains that lie above, and below, all of the sample. */
  private long above;

  private long below;

  /**
   * Takes a sample's column of numbers.
   *
   * @param isAmount false if the model only asks whether it has some level
   */
  CensusCovariate(Table table, int column, boolean isAmount) {
    this.isAmount = isAmount;
    header = table.headers().get(column);
    sampleName = table.name();
    values = table.numbers(column);
    sample = ValueTally.of(values);
    labels = new LabelCodes(table, column, values);
  }

  /** Returns a cell in the sample's coding. Any thread may call it. */
  double read(Batch batch, int row, int column) {
    return isAmount ? labels.read(batch, row, column) : batch.numberOrNaN(row, column);
  }

  void see(double value, int units, boolean isDomainSampled) {
    if (Double.isNaN(value)) {
      return;
    }
    census.add(value, units);
    if (isDomainSampled) {
      ofSampledDomains.add(value, units);
      above += value > sample.max() && value != 0 ? units : 0;
      below += value < sample.min() ? units : 0;
    }
  }

  public void requireAlike(String censusName, Consumer<String> notices) {
    labels.finish(censusName, notices);
    if (ofSampledDomains.count() == 0) {
      return;
    }
    if (isAmount) {
      refuseMissingCode(census.missingCode(sample), censusName, sampleName);
      refuseMissingCode(sample.missingCode(census), sampleName, censusName);
    }
    boolean differs =
        isAmount
            ? censusLacksCode() || sampleLacksCode() || censusIsBeyond() || sampleIsBeyond()
            : censusLacksCode() && sampleLacksCode();
    if (differs) {
      throw new InputException(
          "the covariate '%s' %s in %s, but %s in %s. Sampling cannot explain that, so give it the same codes and unit in both files."
              .formatted(
                  header, sample.describe(), sampleName, ofSampledDomains.describe(), censusName));
    }
  }

  private void refuseMissingCode(OptionalDouble code, String file, String other) {
    if (code.isPresent()) {
      String shown = Numbers.full(code.getAsDouble());
      throw new InputException(
          "the covariate '%s' reaches %s in %s, far from its other values and from those in %s. If that is a code for a missing value, give --derive '%s=if(%s==%s,NA,%s)' --missing drop."
              .formatted(header, shown, file, other, header, header, shown, header));
    }
  }

  /** Tells whether a code of many sampled units is that of nobody in the census. */
  private boolean censusLacksCode() {
    if (!sample.isCoded() || !census.isCoded()) {
      return false;
    }
    for (double code : sample.codes()) {
      long units = sample.countOf(code);
      if (census.countOf(code) == 0
          && units >= 0.05 * values.length
          && isUnlikely(units, ofSampledDomains.count())) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a code of many units of the census is that of nobody in the sample. */
  private boolean sampleLacksCode() {
    if (!sample.isCoded() || !ofSampledDomains.isCoded()) {
      return false;
    }
    for (double code : ofSampledDomains.codes()) {
      long units = ofSampledDomains.countOf(code);
      // A design in proportion to size leaves out the smallest units.
      boolean isSmallest = isAmount && code >= 0 && code < sample.min();
      if (sample.countOf(code) == 0
          && !isSmallest
          && units >= 0.1 * (double) ofSampledDomains.count()
          && isUnlikely(units, isAmount ? sample.runs() : values.length)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A design may leave out the smallest units, but it does not leave out the largest quarter, or
   * lie above them all. Zeros are passed over, as they are the same in any unit.
   */
  private boolean censusIsBeyond() {
    double share = (double) above / (double) ofSampledDomains.nonzero();
    boolean isScaled = ofSampledDomains.meanOfNonzero() > 3 * sample.meanOfNonzero();
    double pooled = (double) above / (double) (ofSampledDomains.nonzero() + sample.nonzero());
    double chance = Math.pow(1 - pooled, (double) Math.min(sample.runs(), sample.nonzero()));
    if (share > (isScaled ? 0.25 : 0.9) && chance < UNLIKELY) {
      return true;
    }
    return ofSampledDomains.max() < sample.min() && isUnlikely(below, sample.runs());
  }

  /** Sampled units are units of the population, so they lie within its range. */
  private boolean sampleIsBeyond() {
    double margin = 0.1 * (census.max() - census.min());
    long outside =
        Arrays.stream(values)
            .filter(value -> value > census.max() + margin || value < census.min() - margin)
            .count();
    if (outside > 0.25 * (double) sample.nonzero() && isUnlikely(outside, census.count())) {
      return true;
    }
    double[] positive = Arrays.stream(values).filter(value -> value > 0).toArray();
    return sample.max() > census.max() + margin
        && census.min() >= 0
        && SizeBias.isExceeded(positive, ofSampledDomains.meanOfNonzero());
  }

  /** Tells whether so many draws from both files' units would hardly ever miss some of them. */
  private boolean isUnlikely(long missed, long draws) {
    double share = (double) missed / (double) (values.length + ofSampledDomains.count());
    return Math.pow(1 - share, (double) draws) < UNLIKELY;
  }
}
