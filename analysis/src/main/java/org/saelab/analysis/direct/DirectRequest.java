package org.saelab.analysis.direct;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.survey.LonePsu;

/**
 * What the direct command is asked. Columns are named by their headers, and null means not given.
 *
 * @param domain the columns whose values together name a domain; none gives the one domain "all"
 * @param smoothBy the columns of the high-level domains whose variances are projected; none leaves
 *     the variances as they are
 */
public record DirectRequest(
    Path file,
    Path out,
    Target target,
    List<String> domain,
    SurveyDesign design,
    Replication replication,
    List<String> smoothBy,
    boolean smoothsLogs) {
  /** The statistics. */
  public enum Statistic {
    TOTAL,
    MEAN,
    RATIO,
    /** The share of a logical variable, or of each level of a categorical one. */
    PROPORTION,
    QUANTILE,
    /** The share of units below the poverty line. */
    HEADCOUNT,
    POVERTY_GAP,
    GINI;

    /** Tells whether it rests on the order of one variable, so that no weight may be negative. */
    boolean ranksUnits() {
      return this == QUANTILE || this == GINI;
    }

    boolean hasLine() {
      return this == HEADCOUNT || this == POVERTY_GAP;
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The ways to a variance. */
  public enum Variance {
    LINEARISATION,
    BRR,
    JACKKNIFE,
    /** Successive-difference replicate weights, as in the ACS and CPS. */
    SDR,
    BOOTSTRAP
  }

  /** What is estimated. */
  public record Target(List<String> variables, Statistic statistic, @Nullable String denominator) {}

  /**
   * The design's columns. All but the weight may be lists with commas.
   *
   * @param strata the columns that are crossed
   * @param psu the clusters of each stage
   * @param fpc each stage's number of units in the population, or its sampling fraction
   */
  public record SurveyDesign(
      String weight,
      @Nullable String strata,
      @Nullable String psu,
      @Nullable String fpc,
      LonePsu lonePsu) {}

  /**
   * How variances are found.
   *
   * @param pattern the headers of replicate weights: a list of headers, ranges, and patterns with *
   *     for any text
   * @param scales the factor of each replicate's squared deviation, or one for all; empty for the
   *     usual one
   */
  public record Replication(
      @Nullable Variance variance,
      @Nullable String pattern,
      @Nullable Double fay,
      List<Double> scales) {}
}
