package org.saelab.studies.spi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.area.proportion.Proportions;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.results.table.Sheet;

/**
 * A part of a {@link Problem}, which a method may need and a file or study may offer.
 *
 * @param <T> the type in which the part is given
 */
public final class Need<T> {
  private static final List<Need<?>> ALL = new ArrayList<>();

  /** A row for each area, with domain, estimate, variance and whatever else is known of it. */
  public static final Need<Sheet> AREAS = new Need<>("areas", Sheet.class);

  /** A row for each sampled unit, with its domain and weight. */
  public static final Need<Sheet> UNITS = new Need<>("units", Sheet.class);

  /** A row for each unit of the population, without the variable that is estimated. */
  public static final Need<Sheet> POPULATION = new Need<>("a population", Sheet.class);

  /** Each row's period, as a whole number that rises by one from each period to the next. */
  public static final Need<int[]> PERIODS = new Need<>("periods", int[].class);

  /**
   * The rows that each row borders on: each neighbouring area's row of the same period, or else its
   * first.
   */
  public static final Need<int[][]> NEIGHBOURS = new Need<>("neighbours", int[][].class);

  /** Direct estimates of counts with their offsets, and the regions that they add up to. */
  public static final Need<Counts> COUNTS = new Need<>("counts", Counts.class);

  /** Direct estimates of several variables, with their covariances within each area. */
  public static final Need<Variables> VARIABLES = new Need<>("several variables", Variables.class);

  /** Direct estimates of one variable, with the covariates that a model regresses them on. */
  public static final Need<Regression> REGRESSION =
      new Need<>("estimates with covariates", Regression.class);

  /** The sampling variances of the covariates that are estimates themselves. */
  public static final Need<CovariateErrors> COVARIATE_ERRORS =
      new Need<>("variances of covariates", CovariateErrors.class);

  /** The name of each row's group. */
  public static final Need<String[]> GROUPS = new Need<>("groups", String[].class);

  /** The covariances between the sampling errors of the areas in a group. */
  public static final Need<Covariances> COVARIANCES = new Need<>("covariances", Covariances.class);

  /** Each row's unweighted sample sum, below which its total cannot lie. */
  public static final Need<double[]> RAW_SUMS = new Need<>("raw sums", double[].class);

  /**
   * Direct estimates of positive means, with their effective sample sizes and any random factor.
   */
  public static final Need<Means> MEANS = new Need<>("effective sample sizes", Means.class);

  /**
   * A sample of units with its population, in the compact form of the built-in unit-level methods.
   * Others use {@link #UNITS} and {@link #POPULATION}.
   */
  public static final Need<Microdata> MICRODATA =
      new Need<>("a population of units", Microdata.class);

  /** Proportions with their effective sample sizes, in the form of the built-in methods. */
  public static final Need<Proportions> PROPORTIONS = new Need<>("proportions", Proportions.class);

  /** What is known of the samples behind the direct estimates. A method does without it. */
  public static final Need<SampleFacts> SAMPLE_FACTS =
      new Need<>("sample sizes", SampleFacts.class);

  /** The intervals of direct quantiles, which are not symmetric. A method does without them. */
  public static final Need<Estimates> QUANTILE_INTERVALS =
      new Need<>("intervals of quantiles", Estimates.class);

  /**
   * Sets of domains, such as regions and the nation, whose indicators are wanted too. Each lists
   * its domains' numbers in {@link #MICRODATA}. A method does without it.
   */
  public static final Need<int[][]> AGGREGATES = new Need<>("aggregates", int[][].class);

  private final String words;
  private final Class<T> type;

  private Need(String words, Class<T> type) {
    this.words = words;
    this.type = type;
    ALL.add(this);
  }

  /** Returns some needs in the one order in which messages name them. */
  public static List<Need<?>> inOrder(Collection<Need<?>> needs) {
    List<Need<?>> ordered = new ArrayList<>(ALL);
    ordered.retainAll(needs);
    return ordered;
  }

  /** Returns some needs as words, such as "periods and counts". */
  public static String inWords(Collection<Need<?>> needs) {
    List<String> names = inOrder(needs).stream().map(Need::toString).toList();
    int last = names.size() - 1;
    return last < 1
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  T cast(Object part) {
    return type.cast(part);
  }

  /** Returns the words that follow "needs" in a message. */
  @Override
  public String toString() {
    return words;
  }
}
