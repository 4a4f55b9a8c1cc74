package org.saelab.estimators.unit.logistic;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.unit.Resampling;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.estimators.unit.ebp.CensusDomain;

/** One sample from a population that follows the logistic model, with its domains' true rates. */
record BinarySurvey(SampledUnits sample, List<CensusDomain> census, double[] truths) {
  private static final int VILLAGES = 10;
  private static final int VILLAGE_UNITS = 20;
  private static final int UNITS = VILLAGES * VILLAGE_UNITS;

  /**
   * A model, and how its first three villages are sampled.
   *
   * @param chance that of a unit with y = 0 in those villages
   * @param favour by domain, how many times as likely a unit with y = 1 is to be sampled
   */
  record Plan(
      int domains,
      double intercept,
      double domainSd,
      double clusterSd,
      double chance,
      IntToDoubleFunction favour) {
    static Plan of(int domains, double intercept, double domainSd, double clusterSd) {
      return new Plan(domains, intercept, domainSd, clusterSd, 0.4, d -> 1);
    }
  }

  /** Every tenth domain has no sample. Without clusters, all the villages are sampled. */
  static BinarySurvey draw(Plan plan, Random random) {
    boolean hasClusters = plan.clusterSd() > 0;
    IntArrayList domains = new IntArrayList();
    IntArrayList clusters = new IntArrayList();
    DoubleArrayList xs = new DoubleArrayList();
    DoubleArrayList ys = new DoubleArrayList();
    DoubleArrayList weights = new DoubleArrayList();
    List<CensusDomain> census = new ArrayList<>();
    double[] truths = new double[plan.domains()];
    for (int d = 0; d < truths.length; d++) {
      CensusDomain.Builder others = new CensusDomain.Builder(2);
      int before = ys.size();
      double effect = plan.domainSd() * random.nextGaussian();
      for (int village = 0; village < VILLAGES; village++) {
        double logit = plan.intercept() + effect + plan.clusterSd() * random.nextGaussian();
        boolean isChosen = d % 10 != 9 && (village < 3 || !hasClusters);
        int cluster = isChosen ? d * VILLAGES + village : -1 - village;
        for (int unit = 0; unit < VILLAGE_UNITS; unit++) {
          double x = random.nextInt(3) - 1;
          double y = random.nextDouble() < 1 / (1 + Math.exp(-logit - 0.5 * x)) ? 1 : 0;
          truths[d] += y / UNITS;
          double chance =
              plan.chance()
                  * (hasClusters ? 1 : 0.3)
                  * (y > 0 ? plan.favour().applyAsDouble(d) : 1);
          if (isChosen && random.nextDouble() < chance) {
            domains.add(d);
            clusters.add(cluster);
            xs.add(x);
            ys.add(y);
            weights.add((hasClusters ? VILLAGES / 3.0 : 1) / chance);
          } else {
            others.add(new int[] {0, 1}, new double[] {1, x}, 1, hasClusters ? cluster : -1);
          }
        }
      }
      census.add(others.build(ArrayMaths.filled(ys.size() - before, 1)));
    }
    return new BinarySurvey(
        new SampledUnits(
            ArrayMaths.filled(truths.length, UNITS),
            domains.toIntArray(),
            hasClusters ? clusters.toIntArray() : new int[0],
            ys.toDoubleArray(),
            weights.toDoubleArray(),
            DesignMatrix.of(ys.size(), true, Map.of("x", xs.toDoubleArray()))),
        census,
        truths);
  }

  LogisticPredictor.Rates predict(int replicates, long seed, int threads) {
    LogisticFit fit = new LogisticFit(sample, 0);
    return new LogisticPredictor(fit, SelectionShift.of(fit), census, /* isPlugIn= */ false)
        .predict(new Resampling(replicates, seed, threads, share -> {}), /* keepsZero= */ false);
  }
}
