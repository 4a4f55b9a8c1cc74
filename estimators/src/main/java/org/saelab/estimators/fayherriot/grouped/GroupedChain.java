package org.saelab.estimators.fayherriot.grouped;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * A chain of the grouped models. If a group is held out, it records only that group's predictive
 * tail.
 */
final class GroupedChain implements Chain {
  private final GroupedModel model;
  private final GroupState[] groups;
  private final @Nullable GroupState heldOut;
  private final CoefficientPrior prior;
  private final Variates variates;

  /** One group's y* − θ, for a replicate y* of its direct estimates. */
  private final double[] replicatedErrors;

  /** For each checked set, by row: 1 / ψ if the row counts in χ², and otherwise 0. */
  private final double[][] chiSquareWeights;

  /** For each checked set: χ²(y*, θ) − χ²(y, θ). */
  private final double[] chiSquareExcess;

  GroupedChain(GroupedModel model, Tuning tuning, int held) {
    this.model = model;
    variates = tuning.variates();
    prior = new CoefficientPrior(model.x.width(), model.options.coefficientSd());
    groups =
        IntStream.range(0, model.groups.size())
            .filter(g -> g != held)
            .mapToObj(g -> new GroupState(model, model.groups.get(g), prior, tuning))
            .toArray(GroupState[]::new);
    heldOut = held < 0 ? null : new GroupState(model, model.groups.get(held), prior, tuning);
    replicatedErrors =
        new double[model.groups.stream().mapToInt(group -> group.sampled().length).max().orElse(0)];
    chiSquareWeights = chiSquareWeights(model);
    chiSquareExcess = new double[model.checked.size()];
  }

  private static double[][] chiSquareWeights(GroupedModel model) {
    double[][] weights = new double[model.checked.size()][model.targets()];
    for (int set = 0; set < weights.length; set++) {
      for (int row = 0; row < model.targets(); row++) {
        if (model.checked.get(set).test(row) && model.variances[row] > 0) {
          weights[set][row] = 1 / model.variances[row];
        }
      }
    }
    return weights;
  }

  @Override
  public void sweep() {
    for (GroupState group : groups) {
      group.update(heldOut == null);
    }
    if (model.options.multilevel()) {
      prior.update(groups, variates);
    }
  }

  @Override
  public void record(double[] draw) {
    if (heldOut != null) {
      draw[0] = heldOut.tail(groups[variates.below(groups.length)].sd);
      return;
    }
    int at =
        model.options.multilevel()
            ? recordCoefficients(prior.mean, draw, model.targets())
            : model.targets();
    for (GroupState state : groups) {
      int[] sampled = state.group.sampled();
      for (int i = 0; i < sampled.length; i++) {
        draw[sampled[i]] =
            model.scaling.restore(
                model.variances[sampled[i]] == 0 ? state.errors.y[i] : state.errors.theta[i]);
      }
      for (int row : state.group.unsampled()) {
        double sd = state.sd * Math.sqrt(state.errors.spread(model.options.modelDegrees(), 0, 0));
        draw[row] = model.scaling.restore(model.x.dot(row, state.beta) + sd * variates.normal());
      }
      at = recordCoefficients(state.beta, draw, at);
      draw[at++] = model.scaling.unit() * state.sd;
    }
    for (int row = 0; model.options.exponentiated() && row < model.targets(); row++) {
      draw[row] = FastMaths.exp(draw[row]);
    }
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
    for (GroupState state : groups) {
      state.errors.replicate(replicatedErrors);
      int[] sampled = state.group.sampled();
      for (int i = 0; i < sampled.length; i++) {
        int row = sampled[i];
        double observed = state.errors.y[i] - state.errors.theta[i];
        double replicated = replicatedErrors[i];
        sums[sets + row] += shareBelow(replicated, observed);
        double squaresExcess = replicated * replicated - observed * observed;
        for (int set = 0; set < sets; set++) {
          chiSquareExcess[set] += chiSquareWeights[set][row] * squaresExcess;
        }
      }
    }
    for (int set = 0; set < sets; set++) {
      sums[set] += chiSquareExcess[set] >= 0 ? 1 : 0;
    }
  }

  /** Errors are symmetric about 0, so a replicated one and its negative each count for half. */
  private static double shareBelow(double replicated, double observed) {
    return (replicated < observed ? 0.5 : 0) + (-replicated < observed ? 0.5 : 0);
  }

  private int recordCoefficients(double[] coefficients, double[] draw, int at) {
    System.arraycopy(coefficients, 0, draw, at, coefficients.length);
    model.scaling.restoreCoefficients(draw, at);
    return at + coefficients.length;
  }
}
