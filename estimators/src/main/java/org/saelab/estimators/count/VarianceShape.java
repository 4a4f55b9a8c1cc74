package org.saelab.estimators.count;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Tuning;

/** One level's a, with √a half-normal, which says how closely v / y² follows its mean. */
final class VarianceShape {
  private final AreaState[] states;
  private final double[] sizes;
  private final double[] multiplicities;
  private final Tuning.Step step;
  private double shape = 1;
  private double normaliser;

  VarianceShape(AreaState[] all, int level, Tuning tuning) {
    states =
        Arrays.stream(all)
            .filter(state -> state.level == level && state.hasVariance)
            .toArray(AreaState[]::new);
    Map<Double, Long> counts =
        Arrays.stream(states)
            .collect(
                Collectors.groupingBy(
                    state -> state.area.size(), TreeMap::new, Collectors.counting()));
    sizes = counts.keySet().stream().mapToDouble(size -> size).toArray();
    multiplicities = counts.values().stream().mapToDouble(count -> count).toArray();
    step = tuning.step(1);
    normaliser = normaliser(shape);
    share();
  }

  double value() {
    return shape;
  }

  void update() {
    double misfit = 0;
    for (AreaState state : states) {
      misfit += state.area.size() * (state.now.varianceFit + 1);
    }
    double jump = step.propose();
    double proposed = shape * FastMaths.exp(jump);
    double other = normaliser(proposed);
    if (step.accepts(other - normaliser + 0.5 * (proposed - shape) * (misfit - 1) + 0.5 * jump)) {
      shape = proposed;
      normaliser = other;
      share();
    }
  }

  private double normaliser(double a) {
    double sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      sum += multiplicities[i] * Densities.gammaShape(0.5 * a * sizes[i]);
    }
    return sum;
  }

  private void share() {
    for (AreaState state : states) {
      state.shape = 0.5 * shape * state.area.size();
    }
  }
}
