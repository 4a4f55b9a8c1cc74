package org.saelab.studies.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.area.multivariate.MultivariateModel;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.results.table.Sheet;

/** What a method found: its estimates, and whatever it has to show beside them. */
public final class Fit {
  /**
   * The posterior of each row.
   *
   * @param summaries each row's summary and diagnostics
   * @param ofRow gives a row's draws, chain after chain
   */
  public record Draws(List<Marginal> summaries, IntFunction<double[]> ofRow) {}

  private final Estimates estimates;
  private final @Nullable Draws draws;
  private final Builder details;

  private Fit(Estimates estimates, @Nullable Draws draws, Builder details) {
    this.estimates = estimates;
    this.draws = draws;
    this.details = details;
  }

  /** Returns a fit that has only estimates. */
  public static Fit of(Estimates estimates) {
    return builder(estimates).build();
  }

  /** Starts a fit from its estimates. */
  public static Builder builder(Estimates estimates) {
    return new Builder(estimates, null);
  }

  /** Starts a fit from a posterior whose targets are the rows. */
  public static Builder builder(Posterior posterior) {
    return builder(new Draws(posterior.targets(), posterior::draws), posterior.shortfall())
        .chains(posterior, "");
  }

  /** Starts a fit from each row's posterior, and the reason, if any, to doubt them. */
  public static Builder builder(Draws draws, @Nullable String shortfall) {
    return new Builder(Posterior.estimates(draws.summaries(), shortfall), draws);
  }

  public Estimates estimates() {
    return estimates;
  }

  public Optional<Draws> draws() {
    return Optional.ofNullable(draws);
  }

  /** Returns what draws the rows' errors together, if a fit without a posterior has that. */
  public Optional<JointErrors> jointErrors() {
    return Optional.ofNullable(details.jointErrors).map(Supplier::get);
  }

  /** Returns the answers for {@link Need#AGGREGATES}, if the method gives any. */
  public Optional<Estimates> aggregates() {
    return Optional.ofNullable(details.aggregates);
  }

  /** Tells which rows' direct estimates the fit used, if the method says. */
  public Optional<IntPredicate> used() {
    return Optional.ofNullable(details.used);
  }

  public Map<String, Marginal> parameters() {
    return Collections.unmodifiableMap(details.parameters);
  }

  public Map<String, Double> statistics() {
    return Collections.unmodifiableMap(details.statistics);
  }

  public List<String> notes() {
    return Collections.unmodifiableList(details.notes);
  }

  public List<DisplayTable> tables() {
    return Collections.unmodifiableList(details.tables);
  }

  public List<Chart> charts() {
    return Collections.unmodifiableList(details.charts);
  }

  public Map<String, Sheet> sheets() {
    return Collections.unmodifiableMap(details.sheets);
  }

  /** The wall time of warm-up and sampling; 0 without chains. */
  public double samplingSeconds() {
    return details.seconds;
  }

  /** The most sweeps of any chain after warm-up. */
  public int sweeps() {
    return details.sweeps;
  }

  /** Returns this fit with other estimates and draws, as a transformation makes them. */
  public Fit with(Estimates others, @Nullable Draws otherDraws) {
    return new Fit(others, otherDraws, details);
  }

  /** Starts a fit that has all that this one has. */
  public Builder toBuilder() {
    Builder copy = new Builder(estimates, draws);
    copy.parameters.putAll(details.parameters);
    copy.statistics.putAll(details.statistics);
    copy.notes.addAll(details.notes);
    copy.tables.addAll(details.tables);
    copy.charts.addAll(details.charts);
    copy.sheets.putAll(details.sheets);
    copy.used = details.used;
    copy.jointErrors = details.jointErrors;
    copy.aggregates = details.aggregates;
    copy.seconds = details.seconds;
    copy.sweeps = details.sweeps;
    return copy;
  }

  /** Gathers one fit, and is not used again after that. Each setter returns this builder. */
  public static final class Builder {
    private final @Nullable Draws draws;
    private final Map<String, Marginal> parameters = new LinkedHashMap<>();
    private final Map<String, Double> statistics = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<DisplayTable> tables = new ArrayList<>();
    private final List<Chart> charts = new ArrayList<>();
    private final Map<String, Sheet> sheets = new LinkedHashMap<>();
    private Estimates estimates;
    private @Nullable IntPredicate used;
    private @Nullable Supplier<JointErrors> jointErrors;
    private @Nullable Estimates aggregates;
    private double seconds;
    private int sweeps;

    private Builder(Estimates estimates, @Nullable Draws draws) {
      this.estimates = estimates;
      this.draws = draws;
    }

    /** Adds a column to the estimates. Rows are screened by one named p_value. */
    public Builder column(String name, double[] values) {
      estimates = estimates.with(name, values);
      return this;
    }

    /** Says which rows' direct estimates were used, if not all that exist. */
    public Builder used(IntPredicate rows) {
      used = rows;
      return this;
    }

    /** Says how the rows' errors depend on each other. It is called only if they are wanted. */
    public Builder jointErrors(Supplier<JointErrors> maker) {
      jointErrors = maker;
      return this;
    }

    /**
     * Gives the indicators that do not add up, for the sets of {@link Need#AGGREGATES}. With K
     * indicators, indicator k of set g is at g × K + k. Those that add up may be NaN.
     */
    public Builder aggregates(Estimates ofSets) {
      aggregates = ofSets;
      return this;
    }

    /** Adds a parameter with a posterior. */
    public Builder parameter(String name, Marginal posterior) {
      parameters.put(name, posterior);
      return this;
    }

    /** Adds a parameter with its standard error and 95% interval, any of which may be NaN. */
    public Builder parameter(String name, double value, double sd, double lower, double upper) {
      double none = Double.NaN;
      return parameter(name, new Marginal(value, sd, lower, value, upper, none, none, none, none));
    }

    /** Adds a parameter or a criterion that has no standard error. */
    public Builder parameter(String name, double value) {
      return parameter(name, value, Double.NaN, Double.NaN, Double.NaN);
    }

    /** Takes a posterior's parameters and cost. The prefix tells several posteriors apart. */
    public Builder chains(Posterior posterior, String prefix) {
      for (Map.Entry<String, Marginal> parameter : posterior.parameters().entrySet()) {
        if (!parameter.getKey().startsWith(MultivariateModel.INTERNAL)) {
          parameters.put(prefix + parameter.getKey(), parameter.getValue());
        }
      }
      seconds += posterior.seconds();
      sweeps = Math.max(sweeps, posterior.sweeps());
      return this;
    }

    /** Adds a figure of the whole fit, which a study that has a measure for it averages. */
    public Builder statistic(String name, double value) {
      statistics.put(name, value);
      return this;
    }

    /** Adds a sentence to the summary of a fit to a file. */
    public Builder note(String sentence) {
      notes.add(sentence);
      return this;
    }

    /** Adds a table to the report of a fit to a file. */
    public Builder table(DisplayTable table) {
      tables.add(table);
      return this;
    }

    /** Adds a figure to the report of a fit to a file. */
    public Builder chart(Chart chart) {
      charts.add(chart);
      return this;
    }

    /** Adds the file STEM.csv to the folder of a fit to a file. */
    public Builder sheet(String stem, Sheet sheet) {
      sheets.put(stem, sheet);
      return this;
    }

    public Fit build() {
      return new Fit(estimates, draws, this);
    }
  }
}
