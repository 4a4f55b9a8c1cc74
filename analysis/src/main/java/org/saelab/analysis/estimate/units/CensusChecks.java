package org.saelab.analysis.estimate.units;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import org.saelab.analysis.estimate.covariates.SizeBias;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.population.InputException;

/** Checks a census's covariates against the sample's range, and against its linked units. */
final class CensusChecks {
  /** A value is far if it is so many times the sample's range beyond that range. */
  private static final double FAR = 3;

  private static final int ENOUGH_LINKS = 20;

  private final DesignMatrix sample;
  private final double[] least;
  private final double[] greatest;
  private final int[] mismatches;
  private final double[] squaredGaps;
  private final String withoutLinks;
  private int linked;
  private int unlike;

  /** Takes the sample's covariates, and the advice on how to do without links. */
  CensusChecks(DesignMatrix sample, String withoutLinks) {
    this.withoutLinks = withoutLinks;
    this.sample = sample;
    least = sample.row(0);
    greatest = sample.row(0);
    mismatches = new int[sample.width()];
    squaredGaps = new double[sample.width()];
  }

  /** Notes a unit of the census, whose terms have these columns of the design matrix. */
  void see(int[] columns, double[] values) {
    for (int term = 0; term < columns.length; term++) {
      if (values[term] < least[columns[term]]) {
        least[columns[term]] = values[term];
      }
      if (values[term] > greatest[columns[term]]) {
        greatest[columns[term]] = values[term];
      }
    }
  }

  /** Notes that a unit of the census has the id of a sampled one. */
  void link(int unit, int[] columns, double[] values) {
    boolean isAlike = true;
    for (int term = 0; term < columns.length; term++) {
      double own = sample.get(unit, columns[term]);
      double gap = own - values[term];
      if (Math.abs(gap) > 0.01 * Math.abs(own)) {
        isAlike = false;
        mismatches[columns[term]]++;
        squaredGaps[columns[term]] += gap * gap;
      }
    }
    linked++;
    unlike += isAlike ? 0 : 1;
  }

  /**
   * Refuses a covariate whose value in the census is a worse guess of a unit's than the mean is.
   */
  void requireLinksAlike(String census) {
    for (int j = 0; j < mismatches.length && linked >= ENOUGH_LINKS; j++) {
      double[] own = sample.column(j);
      double sd = SizeBias.sd(own, Arrays.stream(own).average().orElseThrow());
      if (mismatches[j] > linked / 2 && squaredGaps[j] / linked > sd * sd) {
        throw new InputException(
            "the covariate '%s' is quite another in %s for %s of the %s sampled units. Code it alike in both files, or %s if the ids do not stand for the same units."
                .formatted(sample.names().get(j), census, mismatches[j], linked, withoutLinks));
      }
    }
  }

  void warn(String census, Consumer<String> warnings) {
    for (int j = 0; j < least.length; j++) {
      DoubleSummaryStatistics own = Arrays.stream(sample.column(j)).summaryStatistics();
      double margin = FAR * (own.getMax() - own.getMin());
      if (greatest[j] > own.getMax() + margin || least[j] < own.getMin() - margin) {
        warnings.accept(
            "the covariate '%s' reaches %s in %s, but runs only from %s to %s in the sample. Such units can swamp their domains' estimates. If it is a code for a missing value, make it NA with --derive."
                .formatted(
                    sample.names().get(j),
                    Numbers.full(greatest[j] > own.getMax() + margin ? greatest[j] : least[j]),
                    census,
                    Numbers.full(own.getMin()),
                    Numbers.full(own.getMax())));
      }
    }
    if (unlike > linked / 2) {
      warnings.accept(
          "%s of the %s sampled units have other covariates in %s. If the ids do not stand for the same units in both files, %s."
              .formatted(unlike, linked, census, withoutLinks));
    }
  }
}
