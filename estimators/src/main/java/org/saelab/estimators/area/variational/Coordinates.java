package org.saelab.estimators.area.variational;

import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.bayes.FayHerriotModel;

/**
 * Where each parameter of a Fay-Herriot model is in the vector that ADVI works on. A field is the
 * first place of its parameters, of which a model may have none. Positive parameters are logs.
 */
final class Coordinates {
  final int clusters;
  final int domains;

  /** Each cluster's μ. */
  final int intercepts;

  final int slopes;

  /** The precisions of u, μ and β, in this order. */
  final int logPrecisions;

  /** Each sampled domain's u. It is θ − x'β in FHSC, and θ − μ − x'β otherwise. */
  final int effects;

  /** Each sampled domain's σ². */
  final int logVariances;

  final int logShape;

  /** Each cluster's b. */
  final int logScales;

  final int gammas;
  final int logGammaSds;
  final int logConcentration;

  /** The K − 1 breaks of the stick that give the clusters' weights. */
  final int breaks;

  final int dimension;

  Coordinates(FayHerriotModel.Kind kind, AreaData data, int mostClusters) {
    boolean mixed = kind == FayHerriotModel.Kind.FHSC;
    boolean modelsVariances = mixed || kind == FayHerriotModel.Kind.FHS;
    int varianceTerms = modelsVariances ? data.varianceCovariates().width() : 0;
    clusters = mixed ? mostClusters : 1;
    domains = data.sampled().length;
    intercepts = 0;
    slopes = intercepts + (data.covariates().hasIntercept() ? clusters : 0);
    logPrecisions = slopes + data.covariates().withoutIntercept().width();
    effects = logPrecisions + 3;
    logVariances = effects + domains;
    logShape = logVariances + (modelsVariances ? domains : 0);
    logScales = logShape + (modelsVariances ? 1 : 0);
    gammas = logScales + (modelsVariances ? clusters : 0);
    logGammaSds = gammas + varianceTerms;
    logConcentration = logGammaSds + varianceTerms;
    breaks = logConcentration + (mixed ? 1 : 0);
    dimension = breaks + clusters - 1;
  }

  boolean modelsVariances() {
    return logShape > logVariances;
  }

  boolean isMixture() {
    return clusters > 1;
  }

  /** Returns the intercept that is not part of u. */
  double sharedIntercept(double[] point) {
    return hasSharedIntercept() ? point[intercepts] : 0;
  }

  boolean hasSharedIntercept() {
    return !isMixture() && slopes > intercepts;
  }
}
