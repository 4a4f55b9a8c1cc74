package org.saelab.estimators.unit.logistic;

import java.util.Arrays;
import java.util.List;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.unit.Resampling;
import org.saelab.estimators.unit.ebp.CensusDomain;

/**
 * Predicts each domain's actual rate from a {@link LogisticFit}: its sampled y plus the other
 * units' π, over N. The empirical best predictor (Jiang and Lahiri 2001) averages π over the
 * effects given y. The plug-in predictor takes π at their modes.
 */
public final class LogisticPredictor {
  /** The domains' rates with their sds and intervals, and their errors together. */
  public record Rates(Estimates estimates, JointErrors errors) {}

  final LogisticFit fit;
  final SelectionShift shift;
  final Remainder[] remainders;

  private final boolean isPlugIn;

  /** Takes each domain's census, with or without the sampled units. */
  public LogisticPredictor(
      LogisticFit fit, SelectionShift shift, List<CensusDomain> census, boolean isPlugIn) {
    this.fit = fit;
    this.shift = shift;
    this.isPlugIn = isPlugIn;
    remainders = new Remainder[census.size()];
    Arrays.setAll(remainders, d -> new Remainder(fit, d, census.get(d)));
  }

  /** Returns each domain's predicted sum over its {@link Remainder}, given the modes at θ. */
  double[] predictedSums(Modes modes, double[] theta) {
    double[] coefficients = fit.units.coefficients(theta);
    // Laplace's one point would make the best predictor the plug-in.
    DomainIntegral integral = new DomainIntegral(modes, Math.max(fit.points(), fit.usualPoints()));
    double[] sums = new double[remainders.length];
    for (int d = 0; d < sums.length; d++) {
      EffectLaw law = isPlugIn ? EffectLaw.atModes(modes, d) : integral.law(d);
      sums[d] = remainders[d].moments(coefficients, modes.odds, shift.shifts[d], law).mean();
    }
    return sums;
  }

  /**
   * Returns the rates. Their MSEs are a bootstrap's if it has replicates; the intervals and the
   * joint errors are always those of {@link RateErrors}.
   *
   * @param keepsZero whether a bootstrap draws with σu = 0 where that is the estimate
   */
  public Rates predict(Resampling bootstrap, boolean keepsZero) {
    int domains = remainders.length;
    double[] sums = predictedSums(fit.modes, fit.theta);
    RateErrors errors = new RateErrors(this, bootstrap.threads());
    double sd = fit.modes.domainSd > 0 || keepsZero ? fit.modes.domainSd : errors.grid.meanSd();
    double[] squares =
        bootstrap.replicates() > 0
            ? bootstrap.mean(domains, new LogisticBootstrap(this, sd)::addTo)
            : ArrayMaths.tabulate(domains, d -> errors.meanSquare(d, sums[d]));
    double[] rates = new double[domains];
    double[] sds = new double[domains];
    double[] lower = new double[domains];
    double[] upper = new double[domains];
    for (int d = 0; d < domains; d++) {
      double known = remainders[d].known(fit.y);
      double whole = remainders[d].whole;
      double[] interval = errors.interval(d);
      rates[d] = Math.min(1, (known + sums[d]) / whole);
      sds[d] = Math.sqrt(squares[d]) / whole;
      lower[d] = Math.min(rates[d], (known + interval[0]) / whole);
      upper[d] = Math.max(rates[d], Math.min(1, (known + interval[1]) / whole));
    }
    return new Rates(
        Estimates.of(rates, sds, lower, upper),
        (number, random) -> {
          double[] truths = errors.draw(random);
          return ArrayMaths.tabulate(domains, d -> (sums[d] - truths[d]) / remainders[d].whole);
        });
  }
}
