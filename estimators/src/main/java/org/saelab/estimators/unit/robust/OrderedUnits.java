package org.saelab.estimators.unit.robust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.SemiCholesky;
import org.saelab.estimators.unit.ClusterSizes;
import org.saelab.estimators.unit.DomainMeans;
import org.saelab.estimators.unit.LinearTarget;
import org.saelab.estimators.unit.NestedError;
import org.saelab.estimators.unit.SampledUnits;

/**
 * A sample without its y, sorted by domain and then by group. A group is a cluster, or the whole
 * domain if the model has one level. Covariates are in the model's orthonormal basis.
 */
final class OrderedUnits {
  final NestedError model;

  /** The sample's unit at each place. */
  final int[] order;

  /** The covariates, column by column. */
  final double[][] x;

  /** The working weights, which average 1 in each domain. */
  final double[] weights;

  final LinearTarget[] targets;

  /** Each domain's first group, and at the end the number of groups. */
  final int[] firstGroups;

  /** Each group's first place, and at the end the number of units. */
  final int[] groupStarts;

  private final double[] populationUnits;

  OrderedUnits(
      NestedError model, SampledUnits sample, DomainMeans population, ClusterSizes clusters) {
    this.model = model;
    populationUnits = population.units();
    int domains = sample.domainCount();
    int[] groupOfUnit = model.hasClusters() ? sample.clusters() : sample.domains();
    int[][] members =
        Indices.byCode(groupOfUnit, Arrays.stream(groupOfUnit).max().orElseThrow() + 1);
    int[] sizes = model.sizes();
    List<int[]> groups = new ArrayList<>();
    firstGroups = new int[domains + 1];
    for (int d = 0; d < domains; d++) {
      if (model.hasClusters()) {
        Arrays.stream(model.clusters(d)).forEach(cluster -> groups.add(members[cluster]));
      } else if (sizes[d] > 0) {
        groups.add(members[d]);
      }
      firstGroups[d + 1] = groups.size();
    }
    groupStarts = new int[groups.size() + 1];
    for (int group = 0; group < groups.size(); group++) {
      groupStarts[group + 1] = groupStarts[group] + groups.get(group).length;
    }
    order = groups.stream().flatMapToInt(Arrays::stream).toArray();
    x = model.basis().columns(order);
    weights = Indices.pick(model.weights(), order);
    targets = new LinearTarget[domains];
    Arrays.setAll(targets, d -> LinearTarget.actualMean(model, population, clusters, d));
  }

  int count() {
    return order.length;
  }

  int domainCount() {
    return targets.length;
  }

  int groupCount() {
    return groupStarts.length - 1;
  }

  /** Returns a domain's first place. */
  int start(int domain) {
    return groupStarts[firstGroups[domain]];
  }

  /** Returns the place after a domain's last. */
  int end(int domain) {
    return start(domain + 1);
  }

  int[] sampledDomains() {
    return IntStream.range(0, domainCount()).filter(d -> start(d) < end(d)).toArray();
  }

  /** Returns 1 − n / N, which is 0 for a domain that is sampled whole. */
  double unsampledShare(int domain) {
    return 1 - (end(domain) - start(domain)) / populationUnits[domain];
  }

  boolean isWeighted() {
    return model.weightShare() > 0;
  }

  /** Puts values of the units back in the sample's order. */
  double[] inSampleOrder(double[] values) {
    double[] original = new double[values.length];
    for (int place = 0; place < values.length; place++) {
      original[order[place]] = values[place];
    }
    return original;
  }

  /** Returns the weighted mean of some values in a domain that has a sample. */
  double mean(int domain, double[] values) {
    double sum = 0;
    for (int i = start(domain); i < end(domain); i++) {
      sum += weights[i] * values[i];
    }
    return sum / (end(domain) - start(domain));
  }

  /** Returns X'z, which is the least-squares fit of z, as X is orthonormal. */
  double[] products(double[] z) {
    return ArrayMaths.tabulate(x.length, j -> ArrayMaths.dot(x[j], z));
  }

  /** Takes X β from some values, and returns them. */
  double[] subtract(double[] values, double[] beta) {
    for (int j = 0; j < x.length; j++) {
      ArrayMaths.add(values, -beta[j], x[j]);
    }
    return values;
  }

  /** Factors X' diag(w) X. */
  SemiCholesky factor(double[] w) {
    int width = x.length;
    double[] matrix = new double[width * width];
    for (int j = 0; j < width; j++) {
      for (int k = 0; k <= j; k++) {
        double[] first = x[j];
        double[] second = x[k];
        double sum = 0;
        for (int i = 0; i < w.length; i++) {
          sum += w[i] * first[i] * second[i];
        }
        matrix[j * width + k] = sum;
      }
    }
    return SemiCholesky.ofProducts(matrix, width);
  }

  /** Returns the root mean square of X β. */
  double size(double[] beta) {
    return Math.sqrt(ArrayMaths.dot(beta, beta) / count());
  }
}
