package org.saelab.estimators.area.grouped;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * A chain of the grouped models. If a group is held out, it records only that group's predictive
 * tail.
 */
final class GroupedChain implements Chain {
  /** The last sweeps of warm-up, which follow {@link GroupState#settle}. */
  static final int SETTLED_WARMUP = 30;

  /**
   * Among many groups, μ and Σ are a small part of any θ's uncertainty. The groups then keep theirs
   * for a few sweeps, and need not fit their regressions anew. Those that are recorded are always a
   * Gibbs step from the held ones given the present β, so the joint law is the posterior.
   */
  private static final int GROUPS_PER_HELD_SWEEP = 12;

  private static final int MOST_HELD_SWEEPS = 4;

  private final GroupedModel model;
  private final GroupState[] groups;
  private final @Nullable GroupState heldOut;

  /** The latest μ and Σ, and those that the groups are drawn under. */
  private final CoefficientPrior prior;

  private final CoefficientPrior heldPrior;
  private final int sweepsPerPrior;
  private final Variates variates;

  private final GroupChecks[] checks;
  private final double[] targets;

  /** For each checked set: χ²(y*, θ) − χ²(y, θ). */
  private final double[] chiSquareExcess;

  private long sweepsToSettle;

  GroupedChain(GroupedModel model, Tuning tuning, int held) {
    this.model = model;
    variates = tuning.variates();
    prior = new CoefficientPrior(model.x.width(), model.options.coefficientSd());
    heldPrior = new CoefficientPrior(model.x.width(), model.options.coefficientSd());
    groups =
        IntStream.range(0, model.groups.size())
            .filter(g -> g != held)
            .mapToObj(g -> new GroupState(model, model.groups.get(g), heldPrior, tuning))
            .toArray(GroupState[]::new);
    heldOut = held < 0 ? null : new GroupState(model, model.groups.get(held), prior, tuning);
    checks =
        Arrays.stream(groups)
            .map(state -> new GroupChecks(model, state.group, state.errors))
            .toArray(GroupChecks[]::new);
    targets = BatchMaths.array(model.targets());
    chiSquareExcess = new double[model.checked.size()];
    sweepsPerPrior =
        heldOut == null && model.hasNormalErrors()
            ? Math.max(1, Math.min(MOST_HELD_SWEEPS, groups.length / GROUPS_PER_HELD_SWEEP))
            : 1;
    sweepsToSettle = Math.max(0, model.warmup() - SETTLED_WARMUP);
  }

  @Override
  public void sweep() {
    // Until the groups settle only β's prior has to find its place, and a grid needs no θ for that.
    boolean drawsTheta = heldOut == null && (sweepsToSettle <= 0 || !model.hasNormalErrors());
    for (GroupState group : groups) {
      if (sweepsToSettle == 0) {
        group.settle();
      }
      group.update(drawsTheta);
    }
    if (model.options.multilevel()) {
      prior.copy(heldPrior);
      prior.update(groups, variates);
      if (sweepsToSettle > 0 || sweepsToSettle % sweepsPerPrior == 0) {
        heldPrior.copy(prior);
      }
    }
    sweepsToSettle--;
  }

  @Override
  public void record(double[] draw) {
    if (heldOut != null) {
      draw[0] = heldOut.tail(groups[variates.below(groups.length)].sd);
      return;
    }
    int at =
        model.options.multilevel()
            ? model.scaling.restoreInto(prior.mean, draw, model.targets())
            : model.targets();
    for (GroupState state : groups) {
      int[] sampled = state.group.sampled();
      for (int i = 0; i < sampled.length; i++) {
        targets[sampled[i]] =
            model.scaling.restore(
                model.variances[sampled[i]] == 0 ? state.errors.y[i] : state.errors.theta[i]);
      }
      for (int row : state.group.unsampled()) {
        double sd = state.sd * Math.sqrt(state.errors.spread(model.options.modelDegrees(), 0, 0));
        targets[row] = model.scaling.restore(model.x.dot(row, state.beta) + sd * variates.normal());
      }
      at = model.scaling.restoreInto(state.beta, draw, at);
      draw[at++] = model.scaling.unit() * state.sd;
    }
    if (model.options.exponentiated()) {
      BatchMaths.exp(targets, targets, 0, model.targets());
    }
    System.arraycopy(targets, 0, draw, 0, model.targets());
  }

  /**
   * Draws replicated estimates y* given θ, and adds to two kinds of posterior predictive chance.
   * First comes each checked set's p-value (Dumbacher and Larsen, section 5.2):
   *
   * <pre>ppp = P(χ²(y*, θ) ≥ χ²(y, θ))    χ²(y, θ) = Σ (y − θ)² / ψ</pre>
   *
   * <p>Then comes each row's P(y* &lt; y), which is simulated too, as the errors may be t. The
   * paper has &gt; in ppp; the two differ only for a set in which no row counts.
   */
  @Override
  public void addMeans(double[] sums) {
    if (heldOut != null) {
      return;
    }
    int sets = chiSquareExcess.length;
    Arrays.fill(chiSquareExcess, 0);
    for (GroupChecks group : checks) {
      group.add(chiSquareExcess, sums, sets);
    }
    for (int set = 0; set < sets; set++) {
      sums[set] += chiSquareExcess[set] >= 0 ? 1 : 0;
    }
  }
}
