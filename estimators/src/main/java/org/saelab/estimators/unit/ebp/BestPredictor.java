package org.saelab.estimators.unit.ebp;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Workers;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.unit.Prediction;
import org.saelab.estimators.unit.Resampling;
import org.saelab.estimators.unit.SampledUnits;

/**
 * The empirical best predictor (EBP) of Molina and Rao (2010, Canadian Journal of Statistics 38,
 * 369-385). The nested-error model is fitted to a transformation t of y. Given the sample, any
 * other unit has
 *
 * <pre>t = x'β + û + w + e      w ~ N(0, σu² (1 − γ)), one for the domain      e ~ N(0, σe²)</pre>
 *
 * <p>and the EBP is the expected statistic of the completed domain. Where the census links no unit
 * to the sample, all are predicted, which is the census EBP. Without domain effects, γ = 0 and û =
 * 0, which is the method of Elbers, Lanjouw and Lanjouw (2003) in Molina and Rao's form. {@link
 * PredictionModel} has what weights and clusters change, and {@link CensusBootstrap} the errors.
 */
public final class BestPredictor {
  /** The domains' estimates have this stream, and the regions' those below it. */
  private static final int POINT_STREAM = -1;

  /**
   * What is predicted, and how.
   *
   * @param draws L, the completed domains over which a statistic without a closed form is averaged
   * @param usesEffects false for the method of Elbers, Lanjouw and Lanjouw
   * @param isTextbook whether the weights are left out, and the intervals are symmetric
   */
  public record Plan(
      List<Statistic> statistics,
      TransformationChoice choice,
      boolean isRestricted,
      int draws,
      boolean usesEffects,
      boolean isTextbook) {}

  /**
   * The predictions, with statistic k of domain or region d at d × K + k.
   *
   * @param regions NaN for the statistics that add up
   * @param errors the domains' errors in each replicate, if there are any and they were kept
   */
  public record Result(Estimates domains, Estimates regions, @Nullable JointErrors errors) {}

  private final Plan plan;
  private final PredictionModel model;
  private final IndicatorRanges ranges;
  private final int count;

  public BestPredictor(SampledUnits sample, Plan plan) {
    this.plan = plan;
    model = new PredictionModel(sample, plan);
    count = plan.statistics().size();
    ranges =
        new IndicatorRanges(
            plan.statistics(),
            model.form().transformation(),
            Arrays.stream(sample.y()).allMatch(y -> y >= 0),
            plan.isTextbook());
  }

  public PredictionModel model() {
    return model;
  }

  /**
   * Predicts the domains, and some sets of them. Without a bootstrap there is no MSE, except that
   * of Elbers, Lanjouw and Lanjouw for a domain, which is the variance between the draws.
   */
  public Result predict(
      List<CensusDomain> census, int[][] sets, Resampling bootstrap, boolean keepsErrors) {
    boolean hasBootstrap = bootstrap.replicates() > 0;
    double[] people = census.stream().mapToDouble(CensusDomain::people).toArray();
    ErrorTally tally =
        new ErrorTally(
            ranges,
            people,
            hasBootstrap ? bootstrap.replicates() : plan.draws(),
            keepsErrors && hasBootstrap);
    Prediction domains = blank(census.size());
    double[][] spreads = new double[census.size()][];
    AtomicInteger done = new AtomicInteger();
    Workers.forEachIndex(
        census.size(),
        bootstrap.threads(),
        d -> {
          if (census.get(d).units() > 0) {
            spreads[d] = predictDomain(d, census.get(d), bootstrap, domains, tally);
          }
          if (!hasBootstrap) {
            bootstrap.progress().accept((double) done.incrementAndGet() / census.size());
          }
        });
    Regions regions =
        new Regions(sets, census, plan.statistics(), ranges.transformation(), spreads);
    Prediction pooled = predictRegions(regions, census, bootstrap);
    // A region's people scale only its total, which is not predicted here.
    ErrorTally ofRegions =
        new ErrorTally(
            ranges, new double[sets.length], bootstrap.replicates(), /* keepsErrors= */ false);
    if (hasBootstrap) {
      new CensusBootstrap(model, plan, census, bootstrap).run(regions, tally, ofRegions);
      Arrays.setAll(domains.mse(), tally::mse);
      Arrays.setAll(pooled.mse(), ofRegions::mse);
    }
    Estimates ofDomains = estimates(domains, tally);
    return new Result(
        ofDomains,
        withLoneDomains(estimates(pooled, ofRegions), regions, ofDomains),
        keepsErrors && hasBootstrap ? tally.jointErrors() : null);
  }

  private Prediction blank(int places) {
    double[] values = ArrayMaths.filled(places * count, Double.NaN);
    return new Prediction(values, values.clone());
  }

  /** Writes a domain's rows, and returns roughly the mean and the standard deviation of its t. */
  private double[] predictDomain(
      int d, CensusDomain census, Resampling bootstrap, Prediction into, ErrorTally tally) {
    DomainCompletion domain = new DomainCompletion(census, plan.statistics());
    DomainLaw law = model.law(d, census);
    UniformRandomProvider random = bootstrap.stream(POINT_STREAM, d);
    double[] values =
        domain.expected(law, plan.draws(), random, /* isExact= */ true, null).values();
    System.arraycopy(values, 0, into.values(), d * count, count);
    if (bootstrap.replicates() == 0 && !plan.usesEffects() && plan.draws() > 1) {
      double[][] draws = domain.draws(law, plan.draws(), random, null);
      for (int l = 0; l < draws.length; l++) {
        tally.add(l, d, new ErrorTally.Outcome(values, draws[l], new double[count]));
      }
      for (int k = 0; k < count; k++) {
        into.mse()[d * count + k] = StatUtils.variance(DomainCompletion.column(draws, k));
      }
    } else if (domain.isKnown()) {
      Arrays.fill(into.mse(), d * count, (d + 1) * count, 0);
    }
    return domain.spread(law);
  }

  /** Averages over L censuses, which are drawn a few at a time to bound the memory. */
  private Prediction predictRegions(
      Regions regions, List<CensusDomain> census, Resampling bootstrap) {
    Prediction prediction = blank(regions.count());
    if (!regions.arePooled()) {
      return prediction;
    }
    int most = CensusBootstrap.MOST_DRAWS;
    double[][] sums = new double[(plan.draws() + most - 1) / most][prediction.values().length];
    Workers.forEachIndex(
        sums.length,
        regions.threadsThatFit(bootstrap.threads(), most),
        batch -> {
          int draws = Math.min(most, plan.draws() - batch * most);
          Regions.Pass pass = regions.new Pass(draws);
          for (int d : regions.order()) {
            new DomainCompletion(census.get(d), plan.statistics())
                .draws(
                    model.law(d, census.get(d)),
                    draws,
                    bootstrap.stream(POINT_STREAM - 1L - batch, d),
                    (values, draw) -> pass.add(d, draw, values));
            pass.finish(d);
          }
          Arrays.setAll(
              sums[batch],
              row ->
                  StatUtils.sum(DomainCompletion.column(pass.results(row / count), row % count)));
        });
    for (int row = 0; row < prediction.values().length; row++) {
      if (regions.members(row / count).length > 1 && !isAdditive(row)) {
        prediction.values()[row] = StatUtils.sum(DomainCompletion.column(sums, row)) / plan.draws();
      }
    }
    return prediction;
  }

  private Estimates estimates(Prediction prediction, ErrorTally tally) {
    double[] values = prediction.values();
    double[] sds = new double[values.length];
    double[] lower = new double[values.length];
    double[] upper = new double[values.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = plan.isTextbook() ? values[row] : ranges.cut(row % count, values[row]);
      double mse = Double.isNaN(values[row]) ? Double.NaN : prediction.mse()[row];
      double[] limits = tally.limits(row, values[row], mse);
      sds[row] = Math.sqrt(mse);
      lower[row] = limits[0];
      upper[row] = limits[1];
    }
    return Estimates.of(values, sds, lower, upper);
  }

  /** Gives a region of one domain that domain's figures. */
  private Estimates withLoneDomains(Estimates ofRegions, Regions regions, Estimates ofDomains) {
    for (int row = 0; row < ofRegions.values().length; row++) {
      int[] members = regions.members(row / count);
      if (members.length == 1 && !isAdditive(row)) {
        int from = members[0] * count + row % count;
        ofRegions.values()[row] = ofDomains.values()[from];
        for (String name : ofRegions.columns().keySet()) {
          ofRegions.column(name)[row] = ofDomains.column(name)[from];
        }
      }
    }
    return ofRegions;
  }

  private boolean isAdditive(int row) {
    return plan.statistics().get(row % count).isAdditive();
  }
}
