package org.saelab.studies.papers.aspep.composite;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.sampling.Sample;
import org.saelab.studies.papers.aspep.design.CutoffDesign;
import org.saelab.studies.papers.aspep.totals.HalfSampleVariance;
import org.saelab.studies.papers.aspep.totals.HorvitzThompson;
import org.saelab.studies.papers.aspep.totals.TotalVariance;

/** Everything about ASPEP's estimation that is the same for all samples, worked out once. */
public final class GovernmentSurvey {
  private final double[] previous;
  private final double[] shares;
  private final int[] stateTotalOfCell;
  private final HorvitzThompson horvitzThompson;
  private final DecisionBasedTotals decisionBased;
  private final @Nullable HalfSampleVariance halfSamples;

  private GovernmentSurvey(
      GovernmentCensus census,
      CutoffDesign design,
      TotalVariance.Form form,
      boolean byHalfSamples) {
    int variables = GovernmentCensus.VARIABLES.size();
    this.previous = census.earlier().cellTotals();
    this.stateTotalOfCell =
        IntStream.range(0, previous.length)
            .map(cell -> cell / census.cellsPerState() * variables + cell % variables)
            .toArray();
    double[] stateTotals = new double[census.states().size() * variables];
    for (int cell = 0; cell < previous.length; cell++) {
      stateTotals[stateTotalOfCell[cell]] += previous[cell];
    }
    this.shares = new double[previous.length];
    for (int cell = 0; cell < previous.length; cell++) {
      shares[cell] = previous[cell] == 0 ? 0 : previous[cell] / stateTotals[stateTotalOfCell[cell]];
    }
    this.horvitzThompson = HorvitzThompson.of(census.later(), design.stratified(), form);
    this.decisionBased = new DecisionBasedTotals(census, design);
    this.halfSamples = byHalfSamples ? new HalfSampleVariance(census.later()) : null;
  }

  /** Prepares the survey, with a form of the variance of each cell's direct estimate. */
  public static GovernmentSurvey of(
      GovernmentCensus census, CutoffDesign design, TotalVariance.Form form) {
    return new GovernmentSurvey(census, design, form, false);
  }

  /** Prepares the survey, with variances by balanced repeated replication. */
  public static GovernmentSurvey withHalfSamples(GovernmentCensus census, CutoffDesign design) {
    return new GovernmentSurvey(census, design, TotalVariance.Form.DESIGN, true);
  }

  /**
   * Returns what the estimators may know of each sample. Many samples at once cost less, and so do
   * variances that are asked for now and not later.
   */
  public List<Observed> observe(List<Sample> samples, boolean withVariances) {
    Batch batch = new Batch(samples);
    List<HorvitzThompson.Totals> totals =
        horvitzThompson.totals(samples, withVariances && halfSamples == null);
    return IntStream.range(0, samples.size())
        .mapToObj(i -> new Observed(batch, i, totals.get(i)))
        .toList();
  }

  /** The state totals of some samples, computed for all when one first asks. */
  private final class Batch {
    private final List<Sample> samples;

    private @Nullable List<double[]> stateTotals;

    Batch(List<Sample> samples) {
      this.samples = samples;
    }

    List<double[]> stateTotals() {
      if (stateTotals == null) {
        stateTotals = decisionBased.estimate(samples);
      }
      return stateTotals;
    }
  }

  /** One sample's ingredients, by cell. */
  public final class Observed {
    private final Batch batch;
    private final int index;
    private final HorvitzThompson.Totals totals;
    private double @Nullable [] synthetic;
    private double @Nullable [] variances;

    private Observed(Batch batch, int index, HorvitzThompson.Totals totals) {
      this.batch = batch;
      this.index = index;
      this.totals = totals;
      this.variances = totals.variances();
    }

    public Sample sample() {
      return batch.samples.get(index);
    }

    /** CoG: the totals of the previous census. */
    public double[] previous() {
      return previous;
    }

    /** RAW: the unweighted sums. */
    public double[] raw() {
      return totals.raw();
    }

    /** DIR: the weighted sums. */
    public double[] direct() {
      return totals.weighted();
    }

    /** The estimated variances of DIR. */
    public double[] variances() {
      if (variances == null) {
        variances =
            halfSamples == null
                ? Objects.requireNonNull(
                    horvitzThompson.totals(List.of(sample()), true).get(0).variances())
                : halfSamples.estimate(sample());
      }
      return variances;
    }

    /** SYN: the decision-based state total times the function's share in the previous census. */
    public double[] synthetic() {
      if (synthetic == null) {
        double[] stateTotals = batch.stateTotals().get(index);
        double[] values = new double[shares.length];
        for (int cell = 0; cell < values.length; cell++) {
          values[cell] = shares[cell] * stateTotals[stateTotalOfCell[cell]];
        }
        synthetic = values;
      }
      return synthetic;
    }

    /** Numbers each cell by its state and variable; the last cell has the highest number. */
    int[] stateTotalOfCell() {
      return stateTotalOfCell;
    }
  }
}
