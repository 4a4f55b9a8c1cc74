package org.saelab.estimators.area.bayes;

import java.util.Arrays;
import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Leap;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * Updates FHSC's clusters, with θ integrated out. The Dirichlet(α / K) weights are in proportion to
 * independent g ~ Gamma(α / K), given which the labels are independent and are drawn all at once. α
 * then moves with the weights integrated out.
 */
final class Mixture {
  /**
   * To save work, a cluster with a smaller g is held empty. A state in which it is not is left as
   * it is, so the posterior is kept.
   */
  private static final double LEAST_LOG_WEIGHT = -7;

  double concentration = 1;

  private final Memberships members;
  private final Variates variates;
  private final Leap step;
  private final LabelDraws labels;

  private final WeightTrades trades;

  /** The clusters that may have members, with their log g and each domain's term in them. */
  private final int[] open;

  private final double[] logWeights;
  private final double[][] terms;
  private int openCount;

  /** By domain: 1 / (2 (τ² + σ²)), f / σ², and the exponent of its present cluster. */
  private final double[] halfPrecisions;

  private final double[] loads;
  private final double[] offsets;

  Mixture(Memberships members, Tuning tuning) {
    this.members = members;
    variates = tuning.variates();
    step = new Leap(tuning, 1.5);
    labels = new LabelDraws(members, variates);
    logWeights = new double[members.sizes.length];
    int domains = members.labels.length;
    halfPrecisions = new double[domains];
    loads = new double[domains];
    offsets = new double[domains];
    open = new int[logWeights.length];
    terms = new double[open.length][];
    Arrays.setAll(terms, place -> BatchMaths.array(domains));
    trades = new WeightTrades(domains, LEAST_LOG_WEIGHT, variates);
    for (int i = 0; i < domains; i++) {
      members.labels[i] = variates.below(Math.min(3, logWeights.length));
    }
    members.recount();
  }

  void update(LinkingModel linking, VarianceModel varianceModel) {
    if (drawWeights()) {
      prepare(linking, varianceModel);
      for (int place = 0; place < openCount; place++) {
        findTerms(place, linking.residuals);
      }
      trades.update(openCount, logWeights, terms, concentration / open.length);
      for (int place = 0; place < openCount; place++) {
        labels.offer(open[place], terms[place]);
      }
      labels.draw();
    }
    updateConcentration();
  }

  /** Draws each log g, and tells whether the labels may move. */
  private boolean drawWeights() {
    double shape = concentration / logWeights.length;
    openCount = 0;
    for (int k = 0; k < open.length; k++) {
      double logWeight =
          members.sizes[k] == 0
              ? ClusterProposal.drawLogWeight(shape, variates)
              : FastMaths.log(variates.gamma(shape + members.sizes[k]));
      if (logWeight > LEAST_LOG_WEIGHT) {
        open[openCount] = k;
        logWeights[openCount++] = logWeight;
      } else if (members.sizes[k] > 0) {
        return false;
      }
    }
    return true;
  }

  private void prepare(LinkingModel linking, VarianceModel varianceModel) {
    double variance = linking.variance;
    double[] samplingVariances = varianceModel.samplingVariances;
    for (int i = 0; i < loads.length; i++) {
      halfPrecisions[i] = 0.5 / (variance + samplingVariances[i]);
      loads[i] = varianceModel.factors[i] / samplingVariances[i];
    }
    for (int i = 0; i < loads.length; i++) {
      double residual = linking.residual(i);
      offsets[i] =
          halfPrecisions[i] * residual * residual + members.scales[members.labels[i]] * loads[i];
    }
  }

  /** A domain's term is g N(y − μ − x'β | 0, τ² + σ²) b² exp(−b f / σ²). */
  private void findTerms(int place, double[] residuals) {
    int cluster = open[place];
    double[] own = terms[place];
    double intercept = members.intercepts[cluster];
    double scale = members.scales[cluster];
    double shared = logWeights[place] + 2 * FastMaths.log(scale);
    for (int i = 0; i < loads.length; i++) {
      double gap = residuals[i] - intercept;
      own[i] = shared - halfPrecisions[i] * gap * gap;
    }
    for (int i = 0; i < loads.length; i++) {
      own[i] += offsets[i] - scale * loads[i];
    }
    BatchMaths.exp(own, own, 0, loads.length);
  }

  void updateConcentration() {
    double proposed = concentration * FastMaths.exp(step.propose(FastMaths.log(concentration)));
    // The proposal has heavy tails, and so far out the density is 0 to working precision.
    boolean isUsable = proposed > 1e-100 && proposed < 1e6;
    if (step.accepts(
        isUsable ? logDensity(proposed) - logDensity(concentration) : Double.NEGATIVE_INFINITY)) {
      concentration = proposed;
    }
  }

  /** Draws the cluster of a domain without a sample. */
  int predict() {
    int domains = members.labels.length;
    return variates.uniform() * (domains + concentration) < domains
        ? members.labels[variates.below(domains)]
        : variates.below(logWeights.length);
  }

  /** The density of log α, whose prior is Gamma(1, 1). */
  private double logDensity(double alpha) {
    double share = alpha / logWeights.length;
    double sum =
        FastMaths.log(alpha)
            - alpha
            + Densities.logGamma(alpha)
            - Densities.logGamma(alpha + members.labels.length)
            - members.occupied * Densities.logGamma(share);
    for (int place = 0; place < members.occupied; place++) {
      sum += Densities.logGamma(members.sizes[members.order[place]] + share);
    }
    return sum;
  }
}
