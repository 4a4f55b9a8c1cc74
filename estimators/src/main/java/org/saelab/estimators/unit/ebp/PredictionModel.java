package org.saelab.estimators.unit.ebp;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.unit.NestedError;
import org.saelab.estimators.unit.NestedErrorFit;
import org.saelab.estimators.unit.Resampling;
import org.saelab.estimators.unit.SampledUnits;

/**
 * The nested-error model behind a {@link BestPredictor}: its fit to the real sample, the samples
 * that a bootstrap draws from that, and the law of a domain's census under any of their fits.
 *
 * <p>β, the variances and the effects use the weights (Guadarrama, Molina and Rao 2018). With
 * clusters the model is two-fold (Marhuenda, Molina, Morales and Rao 2017). If the census names
 * them, a sampled cluster's effect is predicted, and the units of any other share a drawn one. If
 * it does not, the units count as new clusters of the sample's average size.
 */
public final class PredictionModel {
  /** A sample that leaves out less than this share of its domains says little of the rest. */
  private static final double LEAST_UNSAMPLED = 0.1;

  /**
   * The model as it was fitted to the real sample, or to a replicate's.
   *
   * @param selection Δ, by which an informative design makes sampled units' t exceed the others'
   */
  record Fitted(
      Transformation transformation,
      NestedErrorFit fit,
      double[] beta,
      ErrorShape shape,
      double selection) {}

  /** A domain's u*, its sampled clusters' v* and its sampled units' t* in a replicate. */
  record DrawnSample(double effect, double[] clusterEffects, double[] values) {}

  private final BestPredictor.Plan plan;
  private final SampledUnits units;
  private final NestedError model;
  private final int[][] members;
  private final ScaleLikelihood likelihood;
  private final ModelForm form;
  private final double[] transformed;
  private final Fitted real;

  /** The bootstrap takes the adjusted fit as true, as a σu² near 0 leaves the MSEs too small. */
  private final Fitted truth;

  private final double[] fittedValues;

  /** Each domain's sampled clusters in order, and each unit's place among its domain's. */
  private final int[][] clusters;

  private final int[] clusterPlaces;
  private final int meanClusterSize;

  PredictionModel(SampledUnits sample, BestPredictor.Plan plan) {
    this.plan = plan;
    units = sample;
    members = sample.members();
    NestedError unweighted = new NestedError(sample);
    likelihood =
        new ScaleLikelihood(
            unweighted, members, plan.isTextbook() ? unweighted.weights() : sample.weights());
    form = ModelForm.of(plan.choice(), likelihood, sample.y());
    transformed = form.transformation().apply(sample.y());
    model = plan.isTextbook() ? unweighted : unweighted.weightedFor(transformed);
    real = fitted(form.transformation(), transformed);
    NestedErrorFit fit =
        plan.isTextbook() ? fit() : model.fitAdjusted(transformed, plan.isRestricted());
    truth = new Fitted(form.transformation(), fit, fit.coefficients(), real.shape(), 0);
    fittedValues = fit.fitted();
    clusters = new int[members.length][];
    Arrays.setAll(clusters, d -> Arrays.stream(model.clusters(d)).sorted().toArray());
    int clusterCount = Arrays.stream(clusters).mapToInt(ofDomain -> ofDomain.length).sum();
    meanClusterSize = (int) Math.round((double) sample.count() / Math.max(1, clusterCount));
    clusterPlaces = new int[model.hasClusters() ? sample.count() : 0];
    Arrays.setAll(
        clusterPlaces,
        unit -> Arrays.binarySearch(clusters[sample.domains()[unit]], sample.clusters()[unit]));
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
    return law(real, domain, census, observed);
  }

  /** Returns its law given a replicate's sample. */
  DomainLaw law(int domain, CensusDomain census, Fitted refit, DrawnSample sample) {
    double[] observed = Arrays.copyOf(sample.values(), census.linkedSizes().length);
    if (form.again().isEstimated()) {
      form.transformation().invert(observed, observed.length);
      observed = refit.transformation().apply(observed);
    }
    return law(refit, domain, census, observed);
  }

  private DomainLaw law(Fitted fitted, int domain, CensusDomain census, double[] observed) {
    NestedErrorFit fit = fitted.fit();

    double effect = plan.usesEffects() ? fit.effect(domain) : 0;
    DomainLaw.Clusters parts = unsampledClusters(fit, census);
    for (int c = 0; plan.usesEffects() && namesClusters(census) && c < parts.count(); c++) {
      if (census.clusters()[c] >= 0) {
        NestedErrorFit.ClusterEffect given = fit.clusterEffect(census.clusters()[c]);
        parts.means()[c] = given.intercept() + given.slope() * effect;
        parts.loadings()[c] = 1 + given.slope();
        parts.sds()[c] = Math.sqrt(given.variance());
      }
    }
    double effectSd =
        Math.sqrt(plan.usesEffects() ? fit.effectVariance(domain) : fit.variances().domains());
    double selected = fitted.selection() * observed.length / census.units();
    return law(fitted, observed, effect - selected, effectSd, parts);
  }

  private static DomainLaw law(
      Fitted fitted, double[] observed, double effect, double effectSd, DomainLaw.Clusters parts) {
    return new DomainLaw(
        fitted.transformation(),
        observed,
        fitted.beta(),
        effect,
        effectSd,
        parts,
        Math.sqrt(fitted.fit().variances().units()),
        fitted.shape());
  }

  /** Returns the law from which a replicate's true census is drawn. */
  DomainLaw trueLaw(int domain, CensusDomain census, DrawnSample sample) {
    DomainLaw.Clusters parts = unsampledClusters(truth.fit(), census);
    for (int c = 0; namesClusters(census) && c < parts.count(); c++) {
      int place = Arrays.binarySearch(clusters[domain], census.clusters()[c]);
      if (place >= 0) {
        parts.means()[c] = sample.clusterEffects()[place];
        parts.sds()[c] = 0;
      }
    }
    double[] observed = Arrays.copyOf(sample.values(), census.linkedSizes().length);
    return law(truth, observed, sample.effect(), 0, parts);
  }

  private boolean namesClusters(CensusDomain census) {
    return model.hasClusters() && census.clusters().length > 0;
  }

  private DomainLaw.Clusters unsampledClusters(NestedErrorFit fit, CensusDomain census) {
    if (!model.hasClusters()) {
      return DomainLaw.Clusters.NONE;
    }
    double sd = Math.sqrt(fit.variances().clusters());
    return namesClusters(census)
        ? DomainLaw.Clusters.unsampled(census.clusters().length, sd, 0)
        : DomainLaw.Clusters.unsampled(1, sd, meanClusterSize);
  }

  /**
   * A replicate's stream for a domain starts with its sample, which can therefore be drawn again.
   */
  DrawnSample drawSample(int domain, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    NestedErrorFit.Variances variances = truth.fit().variances();
    double effect = Math.sqrt(variances.domains()) * normal.sample();
    double[] clusterEffects = new double[clusters[domain].length];
    Arrays.setAll(clusterEffects, c -> Math.sqrt(variances.clusters()) * normal.sample());
    double errorSd = Math.sqrt(variances.units());
    double[] values = new double[members[domain].length];
    for (int i = 0; i < values.length; i++) {
      int unit = members[domain][i];
      double shared = effect + (model.hasClusters() ? clusterEffects[clusterPlaces[unit]] : 0);
      values[i] =
          fittedValues[unit] + shared + errorSd * truth.shape().draw(normal.sample(), random);
    }
    return new DrawnSample(effect, clusterEffects, values);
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
    return new Fitted(transformation, fit, fit.coefficients(), shape, selection(fit, t));
  }

  /**
   * Where a share f is sampled, its units' errors have the mean (1 − f) Δ and the others' −f Δ.
   * This returns the sum of the sample's residuals over that of its 1 − f.
   */
  private double selection(NestedErrorFit fit, double[] t) {
    if (model.biasShare() == 0) {
      return 0;
    }
    double[] fitted = fit.fitted();
    double residuals = 0;
    double unsampled = 0;
    for (int unit = 0; unit < t.length; unit++) {
      int d = units.domains()[unit];
      residuals += t[unit] - fitted[unit] - fit.effect(d);
      unsampled += Math.max(0, 1 - members[d].length / units.populationUnits()[d]);
    }
    return residuals / Math.max(unsampled, LEAST_UNSAMPLED * t.length);
  }
}
