package org.saelab.estimators.indicator;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.direct.DomainCovariances;
import org.saelab.estimators.direct.DomainEstimates;
import org.saelab.estimators.direct.DomainEstimator;
import org.saelab.population.Indices;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.sampling.replicate.Clusters;

/**
 * Direct estimates of indicators in each domain of a sample of one or two stages. A variance is the
 * sum of the stages' parts. A stratum with one PSU adds its squared total, which errs on the large
 * side, and a PSU with one sampled unit adds nothing at the second stage.
 */
public final class DirectIndicators {
  /** Below this squared CV a variance is rounding error. */
  private static final double LEAST_CV2 = 1e-20;

  /**
   * One indicator by domain, with NaN where there is no estimate, or no variance but zero.
   *
   * @param estimates with their standard errors and 95% intervals
   */
  public record Result(Estimates estimates, double[] variances) {}

  private final StagedSample sample;
  private final double[] weights;
  private final int[] domains;
  private final int[][] members;

  /** Takes the domain of each of the sample's entries, and the number of domains. */
  public DirectIndicators(StagedSample sample, int[] domains, int domainCount) {
    this.sample = sample;
    this.domains = domains;
    weights = sample.entries().weights();
    members = Indices.byCode(domains, domainCount);
  }

  /** Returns each domain's number of entries. */
  public double[] sizes() {
    return Arrays.stream(members).mapToDouble(entries -> entries.length).toArray();
  }

  /** Estimates totals, with linearised variances. */
  public Result total(double[] y) {
    return linearised(totals(y));
  }

  /** Estimates means, with linearised variances. */
  public Result mean(double[] y) {
    return linearised(means(y));
  }

  /** Returns the covariance matrix of some domains' totals. */
  public double[] totalCovariances(double[] y, int[] wanted) {
    return covariances(totals(y), wanted);
  }

  /** Returns the covariance matrix of some domains' means. */
  public double[] meanCovariances(double[] y, int[] wanted) {
    return covariances(means(y), wanted);
  }

  /**
   * Estimates a quantile Q(q), with the interval of Woodruff (1952) as R's survey package has it:
   *
   * <pre>lower, upper = Q(F ∓ t s)    se = (upper − lower) / (2 t)</pre>
   *
   * <p>F is the weighted share of y at or below Q(q), and s its standard error. t is Student's
   * 97.5% point, on the PSUs less the strata that the domain touches. A limit past 0 or 1 is NaN.
   */
  public Result quantile(double[] y, double share) {
    double[] values = new double[members.length];
    Arrays.setAll(values, d -> WeightedIndicators.quantile(pick(y, d), pick(weights, d), share));
    double[] atOrBelow = new double[y.length];
    Arrays.setAll(atOrBelow, i -> y[i] <= values[domains[i]] ? 1 : 0);
    Estimates shares = mean(atOrBelow).estimates();
    double[] lower = blank();
    double[] upper = blank();
    double[] sds = blank();
    for (int d = 0; d < members.length; d++) {
      int degrees = degreesOfFreedom(d);
      if (degrees > 0) {
        double t = TDistribution.of(degrees).inverseCumulativeProbability(0.975);
        double reach = t * shares.column(Estimates.SD)[d];
        lower[d] = limit(y, d, shares.values()[d] - reach);
        upper[d] = limit(y, d, shares.values()[d] + reach);
        sds[d] = upper[d] > lower[d] ? (upper[d] - lower[d]) / (2 * t) : Double.NaN;
      }
    }
    // Half an interval, or one of no width, cannot be scored.
    Arrays.setAll(lower, d -> Double.isNaN(sds[d]) ? Double.NaN : lower[d]);
    Arrays.setAll(upper, d -> Double.isNaN(sds[d]) ? Double.NaN : upper[d]);
    return new Result(
        Estimates.of(values)
            .with(Estimates.SD, sds)
            .with(Estimates.LOWER, lower)
            .with(Estimates.UPPER, upper),
        Arrays.stream(sds).map(sd -> sd * sd).toArray());
  }

  /** Estimates any indicator, with the variance of the {@link DomainJackknife}. */
  public Result jackknifed(double[] y, DomainJackknife.Evaluator indicator) {
    DomainJackknife jackknife = new DomainJackknife(sample, y, members, indicator);
    return normal(jackknife.values(), jackknife.variances());
  }

  private DomainEstimator totals(double[] y) {
    return new DomainEstimator(weights, new double[][] {y}, null, domains, members.length);
  }

  private DomainEstimator means(double[] y) {
    double[] ones = new double[y.length];
    Arrays.fill(ones, 1);
    return new DomainEstimator(weights, new double[][] {y}, ones, domains, members.length);
  }

  private Result linearised(DomainEstimator estimator) {
    double[] values = blank();
    double[] variances = new double[members.length];
    for (int stage = 0; stage < sample.stages().size(); stage++) {
      DomainEstimates part = estimator.linearised(sample.stages().get(stage), lonePolicy(stage));
      for (int d = 0; d < members.length; d++) {
        values[d] = members[d].length > 0 ? part.values()[d][0] : Double.NaN;
        variances[d] += part.variance(d, 0);
      }
    }
    return normal(values, variances);
  }

  private double[] covariances(DomainEstimator estimator, int[] wanted) {
    double[] matrix = new double[wanted.length * wanted.length];
    for (int stage = 0; stage < sample.stages().size(); stage++) {
      double[] part =
          DomainCovariances.matrix(
              estimator, sample.stages().get(stage), lonePolicy(stage), wanted);
      Arrays.setAll(matrix, at -> matrix[at] + part[at]);
    }
    return matrix;
  }

  private static DomainEstimator.LonePsu lonePolicy(int stage) {
    return stage == 0 ? DomainEstimator.LonePsu.ADJUST : DomainEstimator.LonePsu.CERTAIN;
  }

  private static Result normal(double[] values, double[] variances) {
    double[] usable = new double[values.length];
    Arrays.setAll(
        usable, d -> variances[d] > LEAST_CV2 * values[d] * values[d] ? variances[d] : Double.NaN);
    return new Result(Estimates.normal(values, usable), usable);
  }

  private double limit(double[] y, int domain, double share) {
    return share >= 0 && share <= 1
        ? WeightedIndicators.quantile(pick(y, domain), pick(weights, domain), share)
        : Double.NaN;
  }

  private int degreesOfFreedom(int domain) {
    Clusters first = sample.stages().get(0);
    int[] psus = Arrays.stream(members[domain]).map(first::of).distinct().toArray();
    return psus.length - (int) Arrays.stream(psus).map(first::stratum).distinct().count();
  }

  private double[] pick(double[] byEntry, int domain) {
    return Arrays.stream(members[domain]).mapToDouble(entry -> byEntry[entry]).toArray();
  }

  private double[] blank() {
    double[] values = new double[members.length];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
