package org.saelab.estimators.count;

import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * A chain of any of the count models: Metropolis within Gibbs. Most sweeps make the moves that
 * carry θ along, which mix fastest. Every fourth is thorough: it adds the moves at a fixed θ and
 * the plain steps, which do not lean on the approximations.
 */
final class CountChain implements Chain {
  /** The sweeps after which the schedule repeats. */
  private static final int CYCLE = 16;

  private final Areas areas;
  private final Rates rates;
  private final RateRegression regression;
  private final Benchmarks benchmarks;
  private final DomainMoves domains;
  private final Trades trades;
  private final Noise noise;
  private final @Nullable Overdispersion overdispersion;
  private final Tuning tuning;
  private final boolean walks;
  private final boolean checks;
  private final double[] logInflation;
  private int turn;

  CountChain(CountModel model, Tuning tuning) {
    this.tuning = tuning;
    walks = model.kind() == CountModel.Kind.MV;
    checks = model.checks();
    areas = new Areas(model);
    rates = new Rates(areas);
    regression = new RateRegression(model, areas, rates, tuning);
    benchmarks = new Benchmarks(areas, rates, tuning);
    domains = new DomainMoves(rates, benchmarks, tuning);
    trades = new Trades(areas, rates, tuning.variates());
    noise = new Noise(areas, tuning.variates());
    overdispersion =
        model.kind() == CountModel.Kind.CS_FV
            ? null
            : new Overdispersion(model, areas, rates, benchmarks, tuning);
    logInflation = BatchMaths.array(areas.layout.size);
  }

  @Override
  public void sweep() {
    turn = (turn + 1) % CYCLE;
    if (noise.matters() || turn == 0) {
      noise.update();
      benchmarks.expire();
    }
    if (overdispersion == null) {
      sweepWithKnownVariances();
    } else {
      sweepWith(overdispersion);
    }
    if (domains.someAreHeld()) {
      trades.update();
    }
  }

  /** Two modes arise where v is taken as known: θ near y, or far below it with a large φ. */
  private void sweepWithKnownVariances() {
    if (turn % 4 == 0) {
      domains.step();
    } else {
      domains.rotate();
    }
    domains.leap();
    if (turn % 2 == 1) {
      regression.rescale();
    } else {
      regression.shift();
    }
    if (turn % 2 == 0 || domains.someAreHeld()) {
      regression.drawGivenRates(/* withTau= */ true);
    }
  }

  private void sweepWith(Overdispersion variances) {
    boolean isHard = noise.matters() || !domains.areCarriedWell();
    boolean isThorough = turn % 4 == 0 || isHard;
    if (turn % 4 == 0) {
      domains.stepWithPhi(variances.carryingSteps());
    } else {
      domains.leapWithPhi(variances.leaps());
    }
    if (turn == 0 || isHard) {
      variances.stepDomains();
    }
    if (isThorough) {
      domains.rotate();
    }
    if (turn == 0) {
      domains.step();
    }
    variances.moveWithDomains();
    if (walks || isThorough) {
      regression.rescale();
    }
    // In MV each period's data hold β and vbias closely, and they matter less to θ.
    boolean isEven = turn % 2 == 0 || isThorough;
    if (!walks || isEven) {
      regression.shift();
      regression.drawGivenRates(/* withTau= */ walks || isThorough);
      variances.moveBias();
    }
    if (isEven) {
      variances.updateParameters(/* withShape= */ walks || isThorough);
    }
  }

  @Override
  public void record(double[] draw) {
    int[] rows = areas.layout.rows;
    double[] theta = areas.now.theta;
    for (int i = 0; i < rows.length; i++) {
      draw[rows[i]] = theta[i];
    }
    int next = regression.record(draw, rows.length);
    if (overdispersion != null) {
      overdispersion.record(draw, next);
    }
  }

  @Override
  public void addMeans(double[] sums) {
    int[] rows = areas.layout.rows;
    Areas.Values now = areas.now;
    for (int i = 0; i < rows.length; i++) {
      logInflation[i] = now.phi[i] * now.phi[i];
    }
    BatchMaths.expm1(logInflation, logInflation, 0, rows.length);
    for (int i = 0; i < rows.length; i++) {
      logInflation[i] *= now.theta[i];
    }
    BatchMaths.log1p(logInflation, logInflation, 0, rows.length);
    for (int i = 0; i < rows.length; i++) {
      sums[rows[i]] += now.logTheta[i] + logInflation[i];
    }
    if (checks) {
      addChecks(sums);
    }
  }

  private void addChecks(double[] sums) {
    int[] rows = areas.layout.rows;
    Variates variates = tuning.variates();
    for (int i = 0; i < rows.length; i++) {
      if (areas.hasCount[i]) {
        double phi = areas.now.phi[i];
        double mean = areas.now.theta[i] * FastMaths.exp(phi * (variates.normal() - 0.5 * phi));
        sums[rows.length + rows[i]] += chanceBelow(areas.count[i], mean);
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
