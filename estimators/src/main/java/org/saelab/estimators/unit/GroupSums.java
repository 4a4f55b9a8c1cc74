package org.saelab.estimators.unit;

import java.util.Arrays;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.SemiCholesky;

/**
 * The weighted sums of a sample's covariates in the smallest groups that share an effect: its
 * clusters, or else its domains. Without a sample, a domain's group is empty and has zeros.
 */
final class GroupSums {
  /**
   * What a fit needs of y: each group's mean, and the products with x and with itself within
   * groups.
   */
  record Response(double[] means, double[] withinXy, double withinYy) {
    Response plus(double[] offsets) {
      return new Response(ArrayMaths.plus(means, 1, offsets), withinXy, withinYy);
    }
  }

  final Basis basis;
  final int[] ofUnit;
  final double[] weights;

  /** By domain, its groups that have units. */
  final int[][] ofDomain;

  // By group: its units, W = Σ w, the effective size W² / Σ w², and x̄.
  final int[] counts;
  final double[] weightSums;
  final double[] sizes;
  final double[][] means;

  final double[] withinXx;

  /** The units less the groups that have any. */
  final int withinCount;

  /** The factor that gives the weighted squares within groups the mean of unweighted ones. */
  final double withinScale;

  GroupSums(Basis basis, int[] ofUnit, int[][] ofDomain, double[] weights) {
    this.basis = basis;
    this.ofUnit = ofUnit;
    this.ofDomain = ofDomain;
    this.weights = weights;
    int groups = Math.max(ofDomain.length, Arrays.stream(ofUnit).max().orElse(0) + 1);
    counts = new int[groups];
    weightSums = new double[groups];
    sizes = new double[groups];
    for (int unit = 0; unit < ofUnit.length; unit++) {
      counts[ofUnit[unit]]++;
      weightSums[ofUnit[unit]] += weights[unit];
      sizes[ofUnit[unit]] += weights[unit] * weights[unit];
    }
    int within = 0;
    double expected = 0;
    for (int group = 0; group < groups; group++) {
      if (counts[group] > 0) {
        within += counts[group] - 1;
        expected += weightSums[group] - sizes[group] / weightSums[group];
        sizes[group] = weightSums[group] * weightSums[group] / sizes[group];
      }
    }
    withinCount = within;
    withinScale = within / expected;
    int p = basis.width();
    means = new double[groups][p];
    withinXx = new double[p * p];
    double[][] centred = new double[p][];
    for (int j = 0; j < p; j++) {
      double[] ofColumn = means(basis.columns[j]);
      for (int group = 0; group < groups; group++) {
        means[group][j] = ofColumn[group];
      }
      centred[j] = centred(basis.columns[j], ofColumn);
      double[] weighted = weighted(centred[j]);
      for (int k = 0; k <= j; k++) {
        withinXx[j * p + k] = ArrayMaths.dot(weighted, centred[k]);
        withinXx[k * p + j] = withinXx[j * p + k];
      }
    }
  }

  /** Returns the unweighted sums in groups that are nested in a sample's domains. */
  static GroupSums of(Basis basis, SampledUnits sample, int[] ofUnit) {
    int[][] ofDomain = Indices.byCode(sample.domains(), sample.domainCount());
    Arrays.setAll(
        ofDomain, d -> Arrays.stream(ofDomain[d]).map(unit -> ofUnit[unit]).distinct().toArray());
    return new GroupSums(basis, ofUnit, ofDomain, ArrayMaths.filled(ofUnit.length, 1));
  }

  GroupSums withWeights(double[] others) {
    return new GroupSums(basis, ofUnit, ofDomain, others);
  }

  /** Factors the products within groups, less the covariates that are constant there. */
  SemiCholesky withinFactor() {
    return new SemiCholesky(withinXx, basis.width(), column -> 1e-12);
  }

  Response response(double[] y) {
    double[] groupMeans = means(y);
    double[] within = centred(y, groupMeans);
    double[] weighted = weighted(within);
    double[] withinXy = new double[basis.width()];
    Arrays.setAll(withinXy, j -> ArrayMaths.dot(basis.columns[j], weighted));
    return new Response(groupMeans, withinXy, ArrayMaths.dot(within, weighted));
  }

  /** Returns each group's r = ȳ − x̄'β. */
  double[] residuals(Response response, double[] beta) {
    return ArrayMaths.tabulate(
        means.length, group -> response.means()[group] - ArrayMaths.dot(means[group], beta));
  }

  /** Returns Σ share × x̄ over a domain's groups. */
  double[] combinedMeans(int domain, double[] shares) {
    double[] combined = new double[basis.width()];
    for (int i = 0; i < shares.length; i++) {
      ArrayMaths.add(combined, shares[i], means[ofDomain[domain][i]]);
    }
    return combined;
  }

  /** Returns Σ share × value over a domain's groups. */
  double combined(int domain, double[] shares, double[] byGroup) {
    double sum = 0;
    for (int i = 0; i < shares.length; i++) {
      sum += shares[i] * byGroup[ofDomain[domain][i]];
    }
    return sum;
  }

  /** Returns each group's weighted mean. */
  double[] means(double[] values) {
    double[] sums = new double[counts.length];
    for (int unit = 0; unit < values.length; unit++) {
      sums[ofUnit[unit]] += weights[unit] * values[unit];
    }
    for (int group = 0; group < sums.length; group++) {
      sums[group] /= counts[group] == 0 ? 1 : weightSums[group];
    }
    return sums;
  }

  private double[] centred(double[] values, double[] groupMeans) {
    double[] centred = new double[values.length];
    for (int unit = 0; unit < values.length; unit++) {
      centred[unit] = values[unit] - groupMeans[ofUnit[unit]];
    }
    return centred;
  }

  private double[] weighted(double[] values) {
    double[] weighted = new double[values.length];
    for (int unit = 0; unit < values.length; unit++) {
      weighted[unit] = weights[unit] * values[unit];
    }
    return weighted;
  }
}
