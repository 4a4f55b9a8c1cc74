package org.saelab.estimators.unit;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.SemiCholesky;
import org.saelab.population.InputException;

/**
 * The covariates' sums that {@link NestedErrorLikelihood} needs. Domains of one sample size enter
 * it alike, so their x̄ x̄' are summed once.
 */
final class OneFoldSums {
  final GroupSums groups;
  final SemiCholesky withinFactor;
  final int withinFreedom;
  final int betweenFreedom;
  final int[] distinctSizes;
  final int[] sizeClass;
  final int[] classCounts;
  final double[][] betweenXx;

  /** Takes the unweighted sums by domain, and refuses those that cannot give both variances. */
  OneFoldSums(GroupSums groups) {
    this.groups = groups;
    int p = groups.basis.width();
    int[] sizes = groups.counts;
    withinFactor = groups.withinFactor();
    distinctSizes = Arrays.stream(sizes).distinct().sorted().toArray();
    sizeClass = Arrays.stream(sizes).map(n -> Arrays.binarySearch(distinctSizes, n)).toArray();
    classCounts = new int[distinctSizes.length];
    betweenXx = new double[distinctSizes.length][p * p];
    for (int d = 0; d < sizes.length; d++) {
      classCounts[sizeClass[d]]++;
      ArrayMaths.addOuter(betweenXx[sizeClass[d]], 1, groups.means[d]);
    }
    withinFreedom = groups.withinCount - withinFactor.rank();
    betweenFreedom = groups.ofUnit.length - p - withinFreedom;
    if (withinFreedom < 1) {
      throw new InputException(
          groups.withinCount == 0
              ? "every sampled domain has one unit, so the variances within and between domains"
                  + " cannot be told apart. Use an area-level method."
              : "too few units share a domain, so the variance within domains cannot be"
                  + " estimated.");
    }
    if (betweenFreedom < 1) {
      throw new InputException(
          "there are no more sampled domains than covariates that are constant within them, so the"
              + " variance between domains cannot be estimated.");
    }
  }
}
