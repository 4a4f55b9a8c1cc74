package org.saelab.studies.jobs;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.direct.DomainEstimator;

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
    RATIO
  }

  /** The ways to a variance. */
  public enum Variance {
    LINEARISATION,
    BRR,
    JACKKNIFE
  }

  /** What is estimated. */
  public record Target(List<String> variables, Statistic statistic, @Nullable String denominator) {}

  /** The design's columns; fpc holds a stratum's number of PSUs in the population. */
  public record SurveyDesign(
      String weight,
      @Nullable String strata,
      @Nullable String psu,
      @Nullable String fpc,
      DomainEstimator.LonePsu lonePsu) {}

  /**
   * How variances are found.
   *
   * @param pattern the headers of replicate weights, with * for any text
   * @param scales the factor of each replicate's squared deviation, or one for all; empty for the
   *     usual one
   */
  public record Replication(
      @Nullable Variance variance,
      @Nullable String pattern,
      @Nullable Double fay,
      List<Double> scales) {}
}
