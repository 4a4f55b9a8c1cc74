package org.saelab.estimators.unit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.unit.NestedErrorFit.Variances;

/**
 * The bias of an informative design that the working weights leave in the domains' mean residuals.
 * It is estimated from all the domains at once, by means that weigh each by its sample size, and
 * has two parts.
 *
 * <ul>
 *   <li>The whole weights shift a mean by S, and the working weights only by own × S.
 *   <li>A weighted mean r of few draws is a ratio, and so is low by K = Cov(Σ w / N, r). That is 0
 *       under fixed strata. Under random draws with the shares p and δ = Σ p², Stein's lemma gives
 *       S δ / (1 − δ) for normal errors. K is held between 0 and twice that, as weights that count
 *       something other than the population's units would distort it.
 * </ul>
 *
 * <pre>offset = (pooled − own) S + pooled K δ / mean δ</pre>
 *
 * <p>The shares pooled and own are those of {@link InformativeWeights}.
 */
final class SelectionBias {
  private static final double MOST_MULTIPLE = 2;

  /** By group, what is added to its mean. */
  final double[] offsets;

  /** The variance that the offsets add to an error which all domains share. */
  final double variance;

  /** The part pooled × K of an average offset. */
  final double ratioOffset;

  /** By domain, its share of the sample. */
  private final double[] parts;

  /** Estimates the bias from each unit's y − x'β. */
  SelectionBias(NestedError model, double[] residuals, Variances variances) {
    SampledUnits sample = model.sample;
    GroupSums unweighted = model.unweighted;
    GroupSums whole = model.whole;
    InformativeWeights.Shares shares = model.shares;
    int domains = sample.domainCount();
    parts = new double[domains];
    Arrays.stream(sample.domains()).forEach(d -> parts[d] += 1.0 / sample.count());
    double[] plain = unweighted.means(residuals);
    double[] weighted = whole.means(residuals);
    double[] means = new double[domains];
    double[] deltas = new double[domains];
    double[] noises = new double[domains];
    double shift = 0;
    double shiftVariance = 0;
    for (int d : IntStream.range(0, domains).filter(any -> parts[any] > 0).toArray()) {
      Pooling with = Pooling.byWeight(whole, d, variances);
      Pooling without = Pooling.byWeight(unweighted, d, variances);
      means[d] = whole.combined(d, with.shares(), weighted);
      noises[d] = variances.units() / with.size();
      deltas[d] =
          model.hasClusters() ? ArrayMaths.dot(with.shares(), with.shares()) : 1 / with.size();
      shift += parts[d] * (means[d] - unweighted.combined(d, without.shares(), plain));
      shiftVariance += parts[d] * parts[d] * (noises[d] - variances.units() / without.size());
    }
    double delta = ArrayMaths.dot(parts, deltas);
    double limit = MOST_MULTIPLE * shift * delta / (1 - delta);
    double[] excess = excess(sample);
    double ratioBias = 0;
    double ratioVariance = 0;
    for (int d = 0; d < domains; d++) {
      ratioBias += parts[d] * excess[d] * means[d];
      ratioVariance += Math.pow(parts[d] * excess[d], 2) * (variances.domains() + noises[d]);
    }
    ratioBias = Math.max(Math.min(0, limit), Math.min(Math.max(0, limit), ratioBias));
    ratioOffset = shares.pooled() * ratioBias;
    offsets = new double[plain.length];
    for (int d = 0; d < domains; d++) {
      for (int group : whole.ofDomain[d]) {
        offsets[group] = (shares.pooled() - shares.own()) * shift + ratioOffset * deltas[d] / delta;
      }
    }
    // The shift has the variance pooled × Var S given the sample, of which the weights carry own².
    variance =
        (shares.pooled() - shares.own() * shares.own()) * Math.max(0, shiftVariance)
            + Math.min(ratioVariance, limit * limit / 4);
  }

  /** Returns each domain's Σ w / N over the mean of that, less 1. */
  private double[] excess(SampledUnits sample) {
    double[] ratios = new double[parts.length];
    for (int unit = 0; unit < sample.count(); unit++) {
      int d = sample.domains()[unit];
      ratios[d] += sample.weights()[unit] / sample.populationUnits()[d];
    }
    double mean = ArrayMaths.dot(parts, ratios);
    return Arrays.stream(ratios).map(ratio -> ratio / mean - 1).toArray();
  }
}
