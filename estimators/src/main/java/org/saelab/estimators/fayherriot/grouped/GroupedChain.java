package org.saelab.estimators.fayherriot.grouped;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
  private final double[] errors;

  /** For each checked set, by row: 1 / ψ if the row counts, and otherwise 0. */
  private final double[][] weights;

  private final double[] excess;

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
    errors =
        new double[model.groups.stream().mapToInt(group -> group.sampled().length).max().orElse(0)];
    weights =
        model.checked.stream()
            .map(
                set ->
                    IntStream.range(0, model.targets())
                        .mapToDouble(
                            row ->
                                set.test(row) && model.variances[row] > 0
                                    ? 1 / model.variances[row]
                                    : 0)
                        .toArray())
            .toArray(double[][]::new);
    excess = new double[weights.length];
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
        draw[row] =
            model.scaling.restore(
                model.x.dot(row, state.beta)
                    + state.sd
                        * Math.sqrt(state.errors.spread(model.options.modelDegrees(), 0, 0))
                        * variates.normal());
      }
      at = recordCoefficients(state.beta, draw, at);
      draw[at++] = model.scaling.unit() * state.sd;
    }
    for (int row = 0; model.options.exponentiated() && row < model.targets(); row++) {
      draw[row] = Math.exp(draw[row]);
    }
  }

  /** The chance of a smaller estimate is found by drawing one, as the errors may be t. */
  @Override
  public void addMeans(double[] sums) {
    if (heldOut != null) {
      return;
    }
    Arrays.fill(excess, 0);
    for (GroupState state : groups) {
      state.errors.replicate(errors);
      int[] sampled = state.group.sampled();
      for (int i = 0; i < sampled.length; i++) {
        double error = state.errors.y[i] - state.errors.theta[i];
        sums[weights.length + sampled[i]] +=
            (errors[i] < error ? 0.5 : 0) + (-errors[i] < error ? 0.5 : 0);
        for (int set = 0; set < weights.length; set++) {
          excess[set] += weights[set][sampled[i]] * (errors[i] * errors[i] - error * error);
        }
      }
    }
    for (int set = 0; set < weights.length; set++) {
      sums[set] += excess[set] >= 0 ? 1 : 0;
    }
  }

  private int recordCoefficients(double[] coefficients, double[] draw, int at) {
    System.arraycopy(coefficients, 0, draw, at, coefficients.length);
    model.scaling.restoreCoefficients(draw, at);
    return at + coefficients.length;
  }
}
