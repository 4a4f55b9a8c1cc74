package org.saelab.estimators.survey.variance;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.simple.RandomSource;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.sampling.geometry.KdTree;
import org.saelab.sampling.geometry.NeighbourSearch;

/**
 * Grafström and Schelin's (2014) variance under a well-spread design, for one stratum:
 *
 * <pre>Σ m / (m − 1) (z − z̄)²</pre>
 *
 * <p>Here z = y / π, and z̄ is its mean over the m units of a neighbourhood: the unit itself and
 * its nearest in the sample, with all that are as near. The columns are standardised with the
 * weights 1 / π. Units that coincide form a site, which is their neighbourhood.
 *
 * <p>By default each term is multiplied by 1 − π, without which the variance is too large by the
 * sampling fraction.
 */
final class LocalMeanVariance {
  /** Differences between neighbours overlap, which leaves about this share of the usual degrees. */
  private static final double DEGREE_SHARE = 0.6;

  /** Squared distances within this ratio are equal but for rounding. */
  private static final double TIED = 1 + 1e-9;

  private LocalMeanVariance() {}

  static void add(
      BalancedForm form,
      int[] units,
      double[][] columns,
      double[] probabilities,
      boolean isTextbook) {
    double[][] scaled =
        KdTree.standardised(columns, ArrayMaths.tabulate(units.length, k -> 1 / probabilities[k]));
    int[][] sites = sites(scaled, units.length);
    int[] firsts = Arrays.stream(sites).mapToInt(site -> site[0]).toArray();
    KdTree tree =
        new KdTree(
            Arrays.stream(scaled).map(x -> Indices.pick(x, firsts)).toArray(double[][]::new),
            sites.length);
    // All tied sites are taken, so the order in which the generator offers them does not matter.
    NeighbourSearch search = new NeighbourSearch(tree, RandomSource.SPLIT_MIX_64.create(0L));
    for (int point = 0; point < sites.length; point++) {
      int[] site = sites[tree.row(point)];
      double factor =
          isTextbook ? 1 : 1 - Arrays.stream(Indices.pick(probabilities, site)).sum() / site.length;
      if (site.length > 1) {
        addSite(form, Indices.pick(units, site), factor);
      } else {
        int[] neighbourhood = neighbourhood(point, sites, tree, search);
        addNeighbourhood(form, Indices.pick(units, neighbourhood), factor);
      }
    }
  }

  private static int[][] sites(double[][] columns, int count) {
    Map<List<Double>, IntArrayList> sites = new LinkedHashMap<>();
    for (int k = 0; k < count; k++) {
      DoubleArrayList position = new DoubleArrayList(columns.length);
      for (double[] column : columns) {
        position.add(column[k]);
      }
      sites.computeIfAbsent(position, key -> new IntArrayList(1)).add(k);
    }
    return sites.values().stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
  }

  /** Returns a unit that is alone at its site, and then the units that are nearest to it. */
  private static int[] neighbourhood(
      int point, int[][] sites, KdTree tree, NeighbourSearch search) {
    IntArrayList members = new IntArrayList(sites[tree.row(point)]);
    IntArrayList taken = new IntArrayList();
    double reach = 0;
    for (int next = search.nearest(point); next >= 0; next = search.nearest(point)) {
      double distance = tree.squaredDistance(point, next);
      if (members.size() > 1 && distance > TIED * reach) {
        break;
      }
      reach = distance;
      members.addElements(members.size(), sites[tree.row(next)]);
      taken.add(next);
      search.remove(next);
    }
    while (!taken.isEmpty()) {
      search.restore(taken.popInt());
    }
    return members.toIntArray();
  }

  /** A site's terms add up to m / (m − 1) [Σ z² − (Σ z)² / m]. */
  private static void addSite(BalancedForm form, int[] units, double factor) {
    int m = units.length;
    double diagonal = factor * m / (m - 1);
    for (int unit : units) {
      form.diagonal()[unit] = diagonal;
      form.degreeShares()[unit] = (m - 1.0) / m;
    }
    form.groups()
        .add(new BalancedForm.Group(units, ArrayMaths.filled(m, Math.sqrt(diagonal / m)), -1));
  }

  /** Adds the term of the first of some units. */
  private static void addNeighbourhood(BalancedForm form, int[] units, double factor) {
    int m = units.length;
    double[] loadings = ArrayMaths.filled(m, -1.0 / m);
    loadings[0] += 1;
    form.degreeShares()[units[0]] = DEGREE_SHARE;
    form.groups().add(new BalancedForm.Group(units, loadings, factor * m / (m - 1)));
  }
}
