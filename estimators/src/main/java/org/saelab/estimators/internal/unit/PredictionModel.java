package org.saelab.estimators.internal.unit;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The nested-error model behind a {@link BestPredictor}: its fit to the real sample, the samples
 * that a bootstrap draws from that, and the law of a domain's census under any of their fits.
 */
public final class PredictionModel {
  /** The model as it was fitted to the real sample, or to a replicate's. */
  record Fitted(
      Transformation transformation, NestedErrorFit fit, double[] beta, ErrorShape shape) {}

  /** A domain's u* and its sampled units' t* in a replicate. */
  record DrawnSample(double effect, double[] values) {}

  private final BestPredictor.Plan plan;
  private final NestedError model;
  private final int[][] members;
  private final ScaleLikelihood likelihood;
  private final ModelForm form;
  private final double[] transformed;
  private final Fitted real;
  private final double[] fittedValues;

  PredictionModel(SampledUnits sample, BestPredictor.Plan plan) {
    this.plan = plan;
    model = new NestedError(sample);
    members = sample.members();
    double[] weights = sample.weights().clone();
    Arrays.fill(weights, 1);
    likelihood = new ScaleLikelihood(model, members, weights);
    form = ModelForm.of(plan.choice(), likelihood, sample.y());
    transformed = form.transformation().apply(sample.y());
    real = fitted(form.transformation(), transformed);
    fittedValues = real.fit().fitted();
  }

  public NestedError model() {
    return model;
  }

  public NestedErrorFit fit() {
    return real.fit();
  }

  public ModelForm form() {
    return form;
  }

  /** Returns the law of a domain's census given the real sample. */
  DomainLaw law(int domain, CensusDomain census) {
    double[] observed = new double[census.linkedSizes().length];
    Arrays.setAll(observed, i -> transformed[members[domain][i]]);
    return law(real, domain, observed);
  }

  /** Returns its law given a replicate's sample. */
  DomainLaw law(int domain, CensusDomain census, Fitted refit, DrawnSample sample) {
    double[] observed = Arrays.copyOf(sample.values(), census.linkedSizes().length);
    if (form.again().isEstimated()) {
      form.transformation().invert(observed, observed.length);
      observed = refit.transformation().apply(observed);
    }
    return law(refit, domain, observed);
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
        Math.sqrt(fit.variances().units()),
        fitted.shape());
  }

  /** Returns the law from which a replicate's true census is drawn. */
  DomainLaw trueLaw(CensusDomain census, DrawnSample sample) {
    return new DomainLaw(
        form.transformation(),
        Arrays.copyOf(sample.values(), census.linkedSizes().length),
        real.beta(),
        sample.effect(),
        0,
        Math.sqrt(fit().variances().units()),
        real.shape());
  }

  /**
   * A replicate's stream for a domain starts with its sample, which can therefore be drawn again.
   */
  DrawnSample drawSample(int domain, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double effect = Math.sqrt(fit().variances().domains()) * normal.sample();
    double errorSd = Math.sqrt(fit().variances().units());
    double[] values = new double[members[domain].length];
    for (int i = 0; i < values.length; i++) {
      double error = errorSd * real.shape().draw(normal.sample(), random);
      values[i] = fittedValues[members[domain][i]] + effect + error;
    }
    return new DrawnSample(effect, values);
  }

  /** A transformation or a mixture that was estimated is estimated again. */
  Fitted refit(int replicate, Resampling bootstrap) {
    double[] values = new double[transformed.length];
    for (int d = 0; d < members.length; d++) {
      double[] drawn = drawSample(d, bootstrap.stream(replicate, d)).values();
      for (int i = 0; i < drawn.length; i++) {
        values[members[d][i]] = drawn[i];
      }
    }
    if (!form.again().isEstimated()) {
      return fitted(form.transformation(), values);
    }
    form.transformation().invert(values, values.length);
    Transformation again = form.again().choose(likelihood, values);
    return fitted(again, again.apply(values));
  }

  private Fitted fitted(Transformation transformation, double[] t) {
    NestedErrorFit fit = model.fit(t, plan.isRestricted());
    ErrorShape shape =
        form.isMixed() ? likelihood.shape(fit.standardisedErrors(t)) : ErrorShape.NORMAL;
    return new Fitted(transformation, fit, fit.coefficients(), shape);
  }
}
