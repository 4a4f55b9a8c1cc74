package org.saelab.estimators.count;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.mcmc.Tuning;

/** Updates the variance side of CS and MV: each φ, its prior, each level's a, and vbias. */
final class Overdispersion {
  private static final double BIAS_SD = 10;

  private final AreaState[] states;
  private final AreaState[] aggregates;
  private final PhiPrior prior;
  private final VarianceShape[] shapes;
  private final Tuning.Step[] steps;
  private final Tuning.Step together;
  private final Tuning.Step alone;
  private final boolean hasBias;
  private final double[] logRatios;
  private double bias = 1;

  Overdispersion(CountModel model, AreaState[] states, Tuning tuning) {
    this.states = states;
    logRatios = new double[states.length];
    hasBias = model.reading() != CountModel.Reading.PRIORS_OF_TEXT;
    aggregates = Arrays.stream(states).filter(state -> state.level > 0).toArray(AreaState[]::new);
    prior =
        model.kind() == CountModel.Kind.MV
            ? new WalkingPhiPrior(model, states, tuning)
            : new StaticPhiPrior(states, model, tuning.variates());
    shapes =
        IntStream.range(0, 3)
            .mapToObj(level -> new VarianceShape(states, level, tuning))
            .toArray(VarianceShape[]::new);
    steps = Arrays.stream(states).map(state -> tuning.step(0.5)).toArray(Tuning.Step[]::new);
    together = tuning.step(0.3);
    alone = tuning.step(0.3);
  }

  void update() {
    // The rows' moves are independent, and the processor overlaps them if no verdict lies between.
    for (int row = 0; row < states.length; row++) {
      logRatios[row] = propose(row);
    }
    for (int row = 0; row < states.length; row++) {
      states[row].acceptIf(steps[row].accepts(logRatios[row]));
    }
    prior.update();
    for (VarianceShape shape : shapes) {
      shape.update();
    }
    if (hasBias) {
      moveBias(together, true);
      moveBias(alone, false);
    }
  }

  /**
   * A step in log φ where a variance pins φ, since that follows a change of vbias; elsewhere a step
   * in φ reflected at 0. Either is kept within the reach of the prior's sd.
   */
  private double propose(int row) {
    AreaState state = states[row];
    double from = state.now.phi;
    double mean = prior.mean(row);
    double sd = prior.sd(state.level);
    double reach = mean > sd ? sd / mean : 1;
    double jump =
        steps[row].propose()
            * (state.hasVariance ? reach / Math.sqrt(1 + state.shape * reach * reach) : sd);
    double to = state.hasVariance ? from * FastMaths.exp(jump) : Math.abs(from + jump);
    double logRatio = state.tryPhi(to) - 0.5 * (to - from) * (to + from - 2 * mean) / (sd * sd);
    return state.hasVariance ? logRatio + jump : logRatio;
  }

  /** The variances fix about φ² / vbias above the domains, so the two also move together. */
  private void moveBias(Tuning.Step step, boolean withPhi) {
    double jump = step.propose();
    double factor = FastMaths.exp(jump);
    double proposed = bias * factor * factor;
    double logRatio = Double.NEGATIVE_INFINITY;
    if (proposed >= 1) {
      logRatio =
          2 * jump
              + 0.5 * (bias * bias - proposed * proposed) / (BIAS_SD * BIAS_SD)
              + (withPhi ? prior.tryScale(factor) : 0);
      for (AreaState state : aggregates) {
        state.scaledCv2 = proposed * state.cv2();
        logRatio +=
            withPhi
                ? state.tryPhi(state.now.phi * factor)
                : state.tryMean(state.now.logTheta, state.now.theta);
      }
    }
    if (step.accepts(logRatio)) {
      bias = proposed;
      for (AreaState state : aggregates) {
        state.accept();
      }
      prior.scale(withPhi ? factor : 1);
    }
    for (AreaState state : aggregates) {
      state.scaledCv2 = bias * state.cv2();
    }
  }

  void record(double[] draw, int from) {
    for (int level = 0; level < shapes.length; level++) {
      draw[from + level] = shapes[level].value();
    }
    draw[from + shapes.length] = bias;
    prior.record(draw, from + shapes.length + 1);
  }
}
