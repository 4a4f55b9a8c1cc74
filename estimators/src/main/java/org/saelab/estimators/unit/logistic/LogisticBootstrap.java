package org.saelab.estimators.unit.logistic;

import java.util.Arrays;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * The parametric bootstrap of González-Manteiga and others (2007). A replicate draws the effects
 * and the sample's y, fits the model again, and predicts. The other units are not drawn: given
 * those effects their sum has a known mean and variance, which give its mean squared error.
 *
 * <p>A refit that does not converge, as when a replicate is separated, predicts from where its
 * search ended. The rates have a limit there, though β has none.
 */
final class LogisticBootstrap {
  /** In standard errors. */
  private static final double TOLERANCE = 0.01;

  private final LogisticPredictor predictor;
  private final GroupedUnits units;
  private final double[] theta;
  private final double[] coefficients;
  private final double[] odds;
  private final NormalRule freshRule;

  /** Takes the σu with which the replicates are drawn. */
  LogisticBootstrap(LogisticPredictor predictor, double domainSd) {
    this.predictor = predictor;
    LogisticFit fit = predictor.fit;
    units = fit.units;
    theta = fit.theta.clone();
    theta[units.width] = domainSd;
    coefficients = units.coefficients(theta);
    odds = fit.modes.odds;
    freshRule = NormalRule.of(units.hasClusters ? fit.usualPoints() : 1);
  }

  /** Adds one replicate's squared errors of the domains' predicted sums. */
  void addTo(double[] sums, Variates random) {
    double[] y = new double[units.count()];
    EffectLaw[] truths = new EffectLaw[units.domains()];
    Arrays.setAll(truths, d -> drawDomain(d, y, random));
    LogisticLikelihood likelihood = new LogisticLikelihood(units, y, predictor.fit.points());
    double[] refitted =
        new LikelihoodSearch(likelihood, /* seeksDomainSd= */ true).from(theta, TOLERANCE).theta();
    double[] predictions = predictor.predictedSums(likelihood.modes.at(refitted), refitted);
    SelectionShift shift = predictor.shift;
    for (int d = 0; d < sums.length; d++) {
      Remainder.Moments truth =
          predictor.remainders[d].moments(coefficients, odds, shift.shifts[d], truths[d]);
      double error = predictions[d] - truth.mean();
      double shiftVariance = shift.sharedSd * shift.sharedSd + shift.ownVariances[d];
      sums[d] += error * error + truth.variance() + truth.slope() * truth.slope() * shiftVariance;
    }
  }

  private EffectLaw drawDomain(int d, double[] y, Variates random) {
    double clusterSd = theta[units.width + 1];
    double effect = theta[units.width] * random.normal();
    double[] ofGroups = new double[units.groups(d)];
    for (int c = 0; c < ofGroups.length; c++) {
      int g = units.firstGroups[d] + c;
      ofGroups[c] = effect + clusterSd * random.normal();
      double factor = FastMaths.exp(ofGroups[c]);
      for (int i = units.firstUnits[g]; i < units.firstUnits[g + 1]; i++) {
        y[i] = random.uniform() * (1 + odds[i] * factor) > 1 ? 1 : 0;
      }
    }
    return EffectLaw.known(effect, ofGroups, clusterSd, freshRule);
  }
}
