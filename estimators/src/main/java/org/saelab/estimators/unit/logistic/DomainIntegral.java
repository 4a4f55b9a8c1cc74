package org.saelab.estimators.unit.logistic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.batch.FastMaths;

/**
 * Integrates one domain's likelihood over its effects, by adaptive Gauss-Hermite quadrature (Liu
 * and Pierce 1994). With the rule's points t, and the {@link Modes} and their precisions P,
 *
 * <pre>z(k) = ẑ + t(k) / √P      w(k, l) = ŵ + loading (z(k) − ẑ) + t(l) / √Pc</pre>
 *
 * <p>Given z the groups are independent, so the work is the units times the nodes (k, l). Its
 * arrays are those of the last domain.
 */
final class DomainIntegral {
  /** The log of the largest product that is safe from overflow. */
  private static final double LARGEST_LOG = 700;

  final NormalRule outer;
  final NormalRule inner;

  /** By k: z, and its chance given y. */
  final double[] z;

  final double[] chances;

  /** By the domain's group and the node: w, Σ (y − π), exp(u + v) and the chance given y and z. */
  final double[][] w;

  final double[][] scores;
  final EffectLaw.Group[] groups;

  private final Modes modes;
  private final GroupedUnits units;
  private final double[] products;

  DomainIntegral(Modes modes, int points) {
    this.modes = modes;
    units = modes.units;
    outer = NormalRule.of(points);
    inner = units.hasClusters ? outer : NormalRule.CENTRE;
    int nodes = outer.size() * inner.size();
    int most = IntStream.range(0, units.domains()).map(units::groups).max().orElseThrow();
    z = new double[points];
    chances = new double[points];
    w = new double[most][nodes];
    scores = new double[most][nodes];
    groups = new EffectLaw.Group[most];
    Arrays.setAll(groups, c -> new EffectLaw.Group(new double[nodes], new double[nodes]));
    products = new double[nodes];
  }

  /** Returns a domain's log-likelihood, less its Σ y x'β. */
  double integrate(int d) {
    double sd = 1 / Math.sqrt(modes.domainPrecisions[d]);
    for (int k = 0; k < z.length; k++) {
      double t = outer.points()[k];
      z[k] = modes.z[d] + sd * t;
      chances[k] = (t * t - z[k] * z[k]) / 2;
    }
    double logs = FastMaths.log(sd);
    for (int c = 0; c < units.groups(d); c++) {
      int g = units.firstGroups[d] + c;
      placeNodes(d, g, c);
      addUnits(g, c);
      for (int k = 0; k < z.length; k++) {
        chances[k] += normalise(groups[c].chances(), k * inner.size(), inner);
      }
      logs -= FastMaths.log(modes.groupPrecisions[g]) / 2;
    }
    return logs + normalise(chances, 0, outer);
  }

  /** Returns the law of a domain's effects given y, which holds until the next integral. */
  EffectLaw law(int d) {
    integrate(d);
    return new EffectLaw(
        chances,
        Arrays.copyOf(groups, units.groups(d)),
        EffectLaw.Group.fresh(ArrayMaths.scaled(modes.domainSd, z), modes.clusterSd, inner));
  }

  /** Leaves in the group's chances the part of their logs that needs no unit. */
  private void placeNodes(int d, int g, int c) {
    double sd = 1 / Math.sqrt(modes.groupPrecisions[g]);
    double loading = modes.loading(g);
    double[] factors = groups[c].factors();
    double[] logs = groups[c].chances();
    int node = 0;
    for (double ofDomain : z) {
      for (double t : inner.points()) {
        double own = modes.w[g] + loading * (ofDomain - modes.z[d]) + sd * t;
        double effect = modes.domainSd * ofDomain + modes.clusterSd * own;
        w[c][node] = own;
        factors[node] = FastMaths.exp(effect);
        logs[node] = (t * t - own * own) / 2 + modes.ones[g] * effect;
        node++;
      }
    }
  }

  /** Takes Σ log(1 + odds) from the logs, with one logarithm for as many units as is safe. */
  private void addUnits(int g, int c) {
    int from = units.firstUnits[g];
    int to = units.firstUnits[g + 1];
    double[] factors = groups[c].factors();
    double[] logs = groups[c].chances();
    double[] score = scores[c];
    double largest = greatest(modes.odds, from, to) * greatest(factors, 0, factors.length);
    int block = Math.max(1, (int) (LARGEST_LOG / FastMaths.log(2 + largest)));
    Arrays.fill(score, modes.ones[g] - (to - from));
    for (int first = from; first < to; first += block) {
      Arrays.fill(products, 1);
      for (int i = first; i < Math.min(to, first + block); i++) {
        addUnit(modes.odds[i], factors, score, products);
      }
      for (int node = 0; node < logs.length; node++) {
        logs[node] -= FastMaths.log(products[node]);
      }
    }
  }

  private static void addUnit(double odds, double[] factors, double[] score, double[] products) {
    for (int node = 0; node < factors.length; node++) {
      double term = 1 + odds * factors[node];
      products[node] *= term;
      score[node] += 1 / term;
    }
  }

  /** Turns the logs at a rule's points into chances, and returns the log of the rule's sum. */
  private static double normalise(double[] values, int from, NormalRule rule) {
    int to = from + rule.size();
    double top = greatest(values, from, to);
    if (rule.size() == 1) {
      values[from] = 1;
      return top;
    }
    double sum = 0;
    for (int node = from; node < to; node++) {
      values[node] = rule.weights()[node - from] * FastMaths.exp(values[node] - top);
      sum += values[node];
    }
    for (int node = from; node < to; node++) {
      values[node] /= sum;
    }
    return top + FastMaths.log(sum);
  }

  private static double greatest(double[] values, int from, int to) {
    double top = values[from];
    for (int i = from + 1; i < to; i++) {
      if (values[i] > top) {
        top = values[i];
      }
    }
    return top;
  }
}
