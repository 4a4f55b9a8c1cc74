package org.saelab.estimators.unit.logistic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.unit.Basis;
import org.saelab.estimators.unit.SampledUnits;

/**
 * The sampled units in order of domain and group, with their covariates in an orthonormal basis. A
 * group is a cluster, or a whole sampled domain if the model has one level. Threads may share it.
 *
 * <p>The model's parameters θ are one array: β in that basis, then σu, then σv.
 */
final class GroupedUnits {
  final SampledUnits sample;
  final boolean hasClusters;

  /** The number of coefficients, which is also the place of σu in θ. */
  final int width;

  /** Each unit's row in the sample. */
  final int[] rows;

  final double[][] columns;

  /** Domain d has the groups from firstGroups[d] up to firstGroups[d + 1]. */
  final int[] firstGroups;

  /** Group g has the units from firstUnits[g] up to firstUnits[g + 1]. */
  final int[] firstUnits;

  private final Basis basis;

  /** Each column of the basis, as a combination of the covariates. */
  private final double[][] combinations;

  GroupedUnits(SampledUnits sample, boolean hasClusters) {
    this.sample = sample;
    this.hasClusters = hasClusters;
    basis = sample.basis();
    width = sample.x().width();
    rows = new int[sample.count()];
    firstGroups = new int[sample.domainCount() + 1];
    IntArrayList starts = new IntArrayList();
    int[][] members = sample.members();
    int[] codes = hasClusters ? sample.clusters() : sample.domains();
    int unit = 0;
    for (int d = 0; d < members.length; d++) {
      IntArrays.stableSort(members[d], (a, b) -> Integer.compare(codes[a], codes[b]));
      for (int row : members[d]) {
        if (unit == 0 || codes[row] != codes[rows[unit - 1]]) {
          starts.add(unit);
        }
        rows[unit++] = row;
      }
      firstGroups[d + 1] = starts.size();
    }
    starts.add(unit);
    firstUnits = starts.toIntArray();
    columns = basis.columns(rows);
    combinations = new double[width][];
    Arrays.setAll(combinations, j -> coefficients(ArrayMaths.tabulate(width, k -> k == j ? 1 : 0)));
  }

  int count() {
    return rows.length;
  }

  int domains() {
    return firstGroups.length - 1;
  }

  int groups() {
    return firstUnits.length - 1;
  }

  int groups(int domain) {
    return firstGroups[domain + 1] - firstGroups[domain];
  }

  /** Returns a domain's first unit, or for one past the last domain the number of units. */
  int firstUnit(int domain) {
    return firstUnits[firstGroups[domain]];
  }

  int size(int domain) {
    return firstUnit(domain + 1) - firstUnit(domain);
  }

  /** Returns a group's number among the sample's clusters. */
  int cluster(int group) {
    return sample.clusters()[rows[firstUnits[group]]];
  }

  /** Returns each unit's x'β. */
  double[] logits(double[] theta) {
    double[] logits = new double[count()];
    for (int j = 0; j < width; j++) {
      ArrayMaths.add(logits, theta[j], columns[j]);
    }
    return logits;
  }

  /** Returns the coefficients of the covariates as they were given. */
  double[] coefficients(double[] theta) {
    return basis.originalCoefficients(Arrays.copyOf(theta, width));
  }

  /** Returns a row of the given covariates in the basis. */
  double[] coordinates(double[] x) {
    return ArrayMaths.tabulate(width, j -> ArrayMaths.dot(x, combinations[j]));
  }

  /** Returns the slopes in θ of one given covariate's coefficient. */
  double[] slopesOfCoefficient(int covariate) {
    return ArrayMaths.tabulate(width + 2, j -> j < width ? combinations[j][covariate] : 0);
  }

  /** Returns Σ w x x', as a row-major matrix. */
  double[] products(double[] weights) {
    double[] products = new double[width * width];
    double[] weighted = new double[count()];
    for (int j = 0; j < width; j++) {
      for (int i = 0; i < weighted.length; i++) {
        weighted[i] = weights[i] * columns[j][i];
      }
      for (int k = 0; k <= j; k++) {
        products[j * width + k] = ArrayMaths.dot(weighted, columns[k]);
        products[k * width + j] = products[j * width + k];
      }
    }
    return products;
  }

  static double rate(double logit) {
    return 1 / (1 + FastMaths.exp(-logit));
  }
}
