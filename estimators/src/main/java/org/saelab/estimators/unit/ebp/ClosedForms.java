package org.saelab.estimators.unit.ebp;

import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.indicator.Statistic;

/**
 * The expected value of a unit's part in an additive statistic, where its t is N(μ, τ²). Let a =
 * (t(z) − μ) / τ for the poverty line z. The headcount's part is Φ(a) on any scale. The others are
 *
 * <pre>
 * t = log(y + s), m = exp(μ + τ²/2):   mean m − s      gap ((z + s) Φ(a) − m Φ(a − τ)) / z
 * t = y:                               mean μ          gap τ (a Φ(a) + φ(a)) / z</pre>
 *
 * <p>Under a mixture of errors, each component has its own μ and τ. So has each cluster.
 *
 * @param means each pattern's x'β + effect
 * @param isExact whether Φ has all its digits, or the nine that a bootstrap replicate can do with
 */
record ClosedForms(CensusDomain domain, DomainLaw law, double[] means, boolean isExact) {
  /** Returns the sum of the predicted units' parts, each times its size. */
  double sum(Statistic statistic) {
    ErrorShape shape = law.shape();
    double sum = 0;
    for (int part = 0; part < shape.shares().length; part++) {
      double sd = Math.hypot(law.effectSd(), law.errorSd() * shape.sds()[part]);
      sum += shape.shares()[part] * sum(statistic, law.errorSd() * shape.means()[part], sd);
    }
    return sum;
  }

  private double sum(Statistic statistic, double offset, double plainSd) {
    Transformation transformation = law.transformation();
    double line = statistic.level();
    double onScale = statistic.isOfPoverty() ? transformation.apply(line) : 0;
    if (onScale == Double.NEGATIVE_INFINITY) {
      return 0;
    }
    boolean isLog = transformation.kind() == Transformation.Kind.LOG;
    double shift = transformation.shift();
    DomainLaw.Clusters clusters = law.clusters();
    double[] sds = new double[clusters.count()];
    double[] precisions = new double[sds.length];
    for (int c = 0; c < sds.length; c++) {
      double loading = clusters.loadings()[c];
      double more =
          (loading * loading - 1) * law.effectSd() * law.effectSd()
              + clusters.sds()[c] * clusters.sds()[c];
      sds[c] = Math.sqrt(plainSd * plainSd + more);
      precisions[c] = 1 / sds[c];
    }
    double sum = 0;
    for (int pattern = 0; pattern < means.length; pattern++) {
      int c = sds.length == 1 ? 0 : domain.clusterPlace(pattern);
      double sd = sds[c];
      double mean = means[pattern] + offset + clusters.means()[c];
      double a = (onScale - mean) * precisions[c];
      double part;
      if (statistic.kind() == Statistic.Kind.HEADCOUNT) {
        part = share(a);
      } else if (isLog) {
        double m = FastMaths.exp(mean + sd * sd / 2);
        part = statistic.isOfPoverty() ? (line + shift) * share(a) - m * share(a - sd) : m - shift;
      } else {
        part = statistic.isOfPoverty() ? sd * (a * share(a) + FastMaths.normalDensity(a)) : mean;
      }
      sum += domain.count(pattern) * domain.size(pattern) * part;
    }
    return statistic.kind() == Statistic.Kind.POVERTY_GAP ? sum / line : sum;
  }

  private double share(double a) {
    return isExact ? FastMaths.normalShare(a) : FastMaths.tabledNormalShare(a);
  }
}
