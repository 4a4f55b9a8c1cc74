package org.saelab.estimators.count;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/** A chain of any of the count models: Metropolis within Gibbs. */
final class CountChain implements Chain {
  /** From this count on, z hardly matters and is updated less often. */
  private static final double LARGE_COUNT = 100;

  private final AreaState[] states;
  private final Period[] periods;
  private final RateRegression regression;
  private final @Nullable Overdispersion overdispersion;
  private final Variates variates;
  private final boolean checks;
  private int turn;

  CountChain(CountModel model, Tuning tuning) {
    variates = tuning.variates();
    checks = model.checks();
    states =
        IntStream.range(0, model.targets())
            .mapToObj(row -> new AreaState(model, row))
            .toArray(AreaState[]::new);
    for (AreaState state : states) {
      state.now.theta = state.count + 0.5;
      state.tryPhi(
          state.count > 0 && state.area.variance() > 0
              ? Math.sqrt(state.impliedPhiSquared(state.count))
              : 0.5);
      state.accept();
    }
    periods =
        model.data().periods().stream()
            .map(rows -> new Period(rows, states, tuning))
            .toArray(Period[]::new);
    approximate();
    regression = new RateRegression(model, periods, tuning);
    overdispersion =
        model.kind() == CountModel.Kind.CS_FV ? null : new Overdispersion(model, states, tuning);
  }

  @Override
  public void sweep() {
    turn = (turn + 1) % 8;
    if (overdispersion != null) {
      overdispersion.update();
      approximate();
    }
    for (AreaState state : states) {
      if (state.hasCount && (turn == 0 || state.count < LARGE_COUNT)) {
        state.updateScore(variates, turn % 2 == 1);
      }
    }
    // Where φ is free it competes with τ to explain the outliers, and τ mixes slowest.
    regression.update(overdispersion != null);
    // Two modes arise where v is taken as known: θ near y, or far below it with a large φ.
    boolean leaps = overdispersion == null ? turn % 2 == 1 : turn == 4;
    for (Period period : periods) {
      period.update(
          regression.tau(),
          turn == 0
              ? Period.Proposal.STEP
              : leaps ? Period.Proposal.LEAP : Period.Proposal.ROTATION,
          overdispersion == null);
    }
  }

  private void approximate() {
    for (Period period : periods) {
      for (Domain domain : period.domains) {
        domain.approximate(domain.state.now.phi * domain.state.now.phi);
      }
    }
  }

  @Override
  public void record(double[] draw) {
    for (int row = 0; row < states.length; row++) {
      draw[row] = states[row].now.theta;
    }
    int next = regression.record(draw, states.length);
    if (overdispersion != null) {
      overdispersion.record(draw, next);
    }
  }

  @Override
  public void addMeans(double[] sums) {
    for (int row = 0; row < states.length; row++) {
      AreaState.Values now = states[row].now;
      sums[row] += now.logTheta + FastMaths.log(1 + now.theta * now.excess);
      if (checks && states[row].hasCount) {
        double mean = now.theta * FastMaths.exp(now.phi * (variates.normal() - 0.5 * now.phi));
        sums[states.length + row] += chanceBelow(states[row].count, mean);
      }
    }
  }

  /** The Poisson chance of less than the count, plus half that of the count itself. */
  private static double chanceBelow(double count, double mean) {
    if (Math.abs(count - mean) > 40 + 9 * Math.sqrt(mean)) {
      return count > mean ? 1 : 0;
    }
    return 0.5
        * (RegularizedGamma.Q.value(count + 1, mean)
            + (count == 0 ? 0 : RegularizedGamma.Q.value(count, mean)));
  }
}
