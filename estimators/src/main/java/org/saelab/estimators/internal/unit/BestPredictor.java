package org.saelab.estimators.internal.unit;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.population.Workers;

/**
 * The empirical best predictor (EBP) of Molina and Rao (2010, Canadian Journal of Statistics 38,
 * 369-385). The nested-error model is fitted to a transformation t of y. Given the sample, any
 * other unit has
 *
 * <pre>t = x'β + û + v + e      v ~ N(0, σu² (1 − γ)), one for the domain      e ~ N(0, σe²)</pre>
 *
 * <p>and the EBP is the expected statistic of the completed domain. Where the census links no unit
 * to the sample, all are predicted, which is the census EBP. Without domain effects, γ = 0 and û =
 * 0, which is the method of Elbers, Lanjouw and Lanjouw (2003) in Molina and Rao's form.
 *
 * <p>The bootstrap (their section 5) draws a census and its sample from the fitted model, and
 * refits. All the refits come first, so that each domain's census can then stay in the cache for
 * all its replicates.
 */
public final class BestPredictor {
  private static final int POINT_STREAM = -1;

  /**
   * A bootstrap replicate draws at most so many censuses. l draws add s² / l to a squared error,
   * where s² is the variance of one, so subtracting s² (1 / l − 1 / L) leaves the MSE of L draws.
   * At L = 50 that raises the MSE's own Monte Carlo error by about 3%.
   */
  private static final int MOST_BOOTSTRAP_DRAWS = 20;

  /**
   * What is predicted, and how.
   *
   * @param draws L, the completed domains over which a statistic without a closed form is averaged
   * @param usesEffects false for the method of Elbers, Lanjouw and Lanjouw
   */
  public record Plan(
      List<Statistic> statistics,
      TransformationChoice choice,
      boolean isRestricted,
      int draws,
      boolean usesEffects) {}

  /** The model as it was fitted to the real sample, or to a replicate's. */
  private record Fitted(Transformation transformation, NestedErrorFit fit, double[] beta) {}

  /** A domain's u* and its sampled units' t* in a replicate. */
  private record DrawnSample(double effect, double[] values) {}

  private final Plan plan;
  private final NestedError model;
  private final int[][] members;
  private final double[] transformed;
  private final Fitted real;
  private final double[] fittedValues;

  public BestPredictor(SampledUnits sample, Plan plan) {
    this.plan = plan;
    model = new NestedError(sample);
    members = sample.members();
    Transformation transformation = plan.choice().choose(model, sample.y());
    transformed = transformation.apply(sample.y());
    real = fitted(transformation, transformed);
    fittedValues = real.fit().fitted();
  }

  public NestedError model() {
    return model;
  }

  public NestedErrorFit fit() {
    return real.fit();
  }

  public Transformation transformation() {
    return real.transformation();
  }

  /**
   * Predicts statistic k of domain d at d × K + k. Without a bootstrap there is no MSE, except that
   * of Elbers, Lanjouw and Lanjouw, which is the variance between the draws.
   */
  public Prediction predict(List<CensusDomain> census, Resampling bootstrap) {
    Fitted[] refits = new Fitted[bootstrap.replicates()];
    Workers.forEachIndex(refits.length, bootstrap.threads(), b -> refits[b] = refit(b, bootstrap));
    int count = plan.statistics().size();
    Prediction all =
        new Prediction(new double[census.size() * count], new double[census.size() * count]);
    AtomicInteger done = new AtomicInteger();
    Workers.forEachIndex(
        census.size(),
        bootstrap.threads(),
        d -> {
          boolean isLinked = census.get(d).linkedSizes().length > 0;
          if (!isLinked && census.get(d).patterns() == 0) {
            Arrays.fill(all.values(), d * count, (d + 1) * count, Double.NaN);
            return;
          }
          DomainCompletion domain = new DomainCompletion(census.get(d), plan.statistics());
          DomainLaw law =
              law(
                  real,
                  d,
                  Arrays.stream(isLinked ? members[d] : new int[0])
                      .mapToDouble(unit -> transformed[unit])
                      .toArray());
          UniformRandomProvider random = bootstrap.stream(POINT_STREAM, d);
          double[] values =
              domain.expected(law, plan.draws(), random, /* isExact= */ true).values();
          double[] mse = new double[count];
          if (refits.length > 0 && !domain.isKnown()) {
            double[] excess = new double[count];
            for (int b = 0; b < refits.length; b++) {
              addSquaredErrors(mse, excess, domain, d, refits[b], bootstrap.stream(b, d), isLinked);
            }
            // With very few replicates the excess can outweigh the squares, and is then left in.
            Arrays.setAll(
                mse, k -> (mse[k] > excess[k] ? mse[k] - excess[k] : mse[k]) / refits.length);
          } else if (!plan.usesEffects() && plan.draws() > 1) {
            double[][] draws = domain.draws(law, plan.draws(), random);
            Arrays.setAll(
                mse,
                k ->
                    StatUtils.variance(
                        Arrays.stream(draws).mapToDouble(draw -> draw[k]).toArray()));
          } else if (!domain.isKnown()) {
            Arrays.fill(mse, Double.NaN);
          }
          System.arraycopy(values, 0, all.values(), d * count, count);
          System.arraycopy(mse, 0, all.mse(), d * count, count);
          bootstrap.progress().accept((double) done.incrementAndGet() / census.size());
        });
    return all;
  }

  private Fitted fitted(Transformation transformation, double[] t) {
    NestedErrorFit fit = model.fit(t, plan.isRestricted());
    return new Fitted(transformation, fit, fit.coefficients());
  }

  private DomainLaw law(Fitted fitted, int domain, double[] observed) {
    NestedErrorFit fit = fitted.fit();
    double gamma = plan.usesEffects() ? fit.shrinkage(domain) : 0;
    return new DomainLaw(
        fitted.transformation(),
        observed,
        fitted.beta(),
        gamma * fit.residuals[domain],
        Math.sqrt(fit.variances().domains() * (1 - gamma)),
        Math.sqrt(fit.variances().units()));
  }

  /**
   * A replicate's stream for a domain starts with its sample, which can therefore be drawn again.
   */
  private DrawnSample drawSample(int domain, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double effect = Math.sqrt(fit().variances().domains()) * normal.sample();
    double errorSd = Math.sqrt(fit().variances().units());
    double[] values = new double[members[domain].length];
    for (int i = 0; i < values.length; i++) {
      values[i] = fittedValues[members[domain][i]] + effect + errorSd * normal.sample();
    }
    return new DrawnSample(effect, values);
  }

  /** A transformation that was estimated is estimated again. */
  private Fitted refit(int replicate, Resampling bootstrap) {
    double[] values = new double[transformed.length];
    for (int d = 0; d < members.length; d++) {
      double[] drawn = drawSample(d, bootstrap.stream(replicate, d)).values();
      for (int i = 0; i < drawn.length; i++) {
        values[members[d][i]] = drawn[i];
      }
    }
    if (!plan.choice().isEstimated()) {
      return fitted(transformation(), values);
    }
    transformation().invert(values, values.length);
    Transformation again = plan.choice().choose(model, values);
    return fitted(again, again.apply(values));
  }

  private void addSquaredErrors(
      double[] sums,
      double[] excess,
      DomainCompletion domain,
      int d,
      Fitted refit,
      UniformRandomProvider random,
      boolean isLinked) {
    DrawnSample sample = drawSample(d, random);
    double[] observed = isLinked ? sample.values() : new double[0];
    double[] truths =
        domain
            .draws(
                new DomainLaw(
                    transformation(),
                    observed,
                    real.beta(),
                    sample.effect(),
                    0,
                    Math.sqrt(fit().variances().units())),
                1,
                random)[0];
    if (plan.choice().isEstimated()) {
      transformation().invert(observed, observed.length);
      observed = refit.transformation().apply(observed);
    }
    int draws = Math.min(plan.draws(), MOST_BOOTSTRAP_DRAWS);
    DomainCompletion.Expectation predicted =
        domain.expected(law(refit, d, observed), draws, random, /* isExact= */ false);
    for (int k = 0; k < sums.length; k++) {
      double error = predicted.values()[k] - truths[k];
      sums[k] += error * error;
      excess[k] += predicted.drawVariances()[k] * (1.0 / draws - 1.0 / plan.draws());
    }
  }
}
