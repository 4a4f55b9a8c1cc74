package org.saelab.estimators.unit.logistic;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.unit.ebp.CensusDomain;

/**
 * The units of one domain whose y is predicted. A unit counts for its size, such as its people.
 *
 * <p>A census that is not linked holds the sampled units too. Their terms are then taken off again,
 * by the sample's own covariates, which gives the linked answer if the two files agree on those. An
 * unlinked census with sizes is predicted whole, as the sampled units' sizes are not known.
 */
final class Remainder {
  /**
   * The moments of the remainder's sum of y under some law of the effects.
   *
   * @param slope the mean's derivative by a shift of every logit
   * @param groupSlopes the parts of that which lie in each of the domain's sampled clusters
   */
  record Moments(double mean, double variance, double slope, double[] groupSlopes) {}

  /** The sum of the sizes of all the domain's units, and of those that are predicted. */
  final double whole;

  final double people;

  /** The number of units that are predicted. */
  final double count;

  /** The mean of the covariates under the weights π (1 − π), in the fit's basis. */
  final double[] centre;

  private final GroupedUnits units;
  private final int domain;
  private final CensusDomain census;

  /** What each of the domain's sampled units counts for; none if they are predicted too. */
  private final double[] sampledSizes;

  private final boolean subtractsSample;

  /** The census's patterns by part, which is a named cluster or else the whole domain. */
  private final int[][] parts;

  /** By part, its place among the domain's sampled groups, or −1. */
  private final int[] places;

  private final boolean areNamed;

  /** Σ size² / Σ size, which turns a slope into the variance of the units' own draws. */
  private final double typicalSize;

  Remainder(LogisticFit fit, int domain, CensusDomain census) {
    this.domain = domain;
    this.census = census;
    units = fit.units;
    int sampled = units.size(domain);
    double[] weights = new double[census.patterns()];
    census.predict(units.coefficients(fit.theta), 0, weights);
    double squares = 0;
    double sizes = 0;
    double rows = 0;
    boolean isSized = false;
    for (int pattern = 0; pattern < weights.length; pattern++) {
      double rate = GroupedUnits.rate(weights[pattern]);
      weights[pattern] = amount(pattern) * rate * (1 - rate);
      squares += amount(pattern) * census.size(pattern);
      sizes += amount(pattern);
      rows += census.count(pattern);
      isSized |= census.size(pattern) != 1;
    }
    subtractsSample = census.linkedSizes().length == 0 && !isSized;
    sampledSizes =
        subtractsSample ? ArrayMaths.filled(sampled, 1) : inUnitsOrder(census.linkedSizes());
    whole = census.people();
    people = sizes - (subtractsSample ? sampled : 0);
    count = rows - (subtractsSample ? sampled : 0);
    typicalSize = sizes > 0 ? squares / sizes : 1;
    double sum = StatUtils.sum(weights);
    centre =
        units.coordinates(
            ArrayMaths.scaled(sum > 0 ? 1 / sum : 0, census.sumCovariates(weights, units.width)));
    areNamed = units.hasClusters && census.clusters().length > 0;
    int[] partOfPattern = new int[weights.length];
    Arrays.setAll(partOfPattern, pattern -> areNamed ? census.clusterPlace(pattern) : 0);
    parts = Indices.byCode(partOfPattern, areNamed ? census.clusters().length : 1);
    places = new int[parts.length];
    Arrays.fill(places, -1);
    for (int c = 0; areNamed && c < units.groups(domain); c++) {
      int part =
          Arrays.binarySearch(census.clusters(), units.cluster(units.firstGroups[domain] + c));
      if (part >= 0) {
        places[part] = c;
      }
    }
  }

  /** Takes a value for each of the domain's sampled units in the sample's order, or none. */
  private double[] inUnitsOrder(double[] values) {
    int first = units.firstUnit(domain);
    int[] rows = Arrays.copyOfRange(units.rows, first, first + values.length);
    Arrays.sort(rows);
    return ArrayMaths.tabulate(
        values.length, i -> values[Arrays.binarySearch(rows, units.rows[first + i])]);
  }

  private double amount(int pattern) {
    return census.count(pattern) * census.size(pattern);
  }

  /** Returns the sum of y over the units that are not predicted. */
  double known(double[] y) {
    double sum = 0;
    for (int i = 0; i < sampledSizes.length; i++) {
      sum += sampledSizes[i] * y[units.firstUnit(domain) + i];
    }
    return sum;
  }

  /**
   * Returns the moments. Units whose clusters are not named count as new clusters of the sample's
   * average size.
   *
   * @param coefficients β of the covariates as they were given
   * @param sampleOdds each sampled unit's exp x'β
   * @param shift what is added to every logit
   */
  Moments moments(double[] coefficients, double[] sampleOdds, double shift, EffectLaw law) {
    double[] logits = new double[census.patterns()];
    census.predict(coefficients, shift, logits);
    double sharing =
        areNamed ? 1 : Math.min(1, (double) units.count() / units.groups() / Math.max(1, count));
    double[] chances = law.chances();
    double[] means = new double[chances.length];
    double[] groupSlopes = new double[units.groups(domain)];
    double slope = 0;
    double variance = 0;
    for (int part = 0; part < parts.length; part++) {
      EffectLaw.Group group = places[part] < 0 ? law.fresh() : law.sampled()[places[part]];
      NodeSums sums = new NodeSums(group.factors());
      for (int pattern : parts[part]) {
        sums.add(FastMaths.exp(logits[pattern]), amount(pattern));
      }
      if (subtractsSample) {
        subtractSample(part, sampleOdds, FastMaths.exp(shift), sums);
      }
      int size = group.chances().length / chances.length;
      double ofPart = 0;
      for (int k = 0; k < chances.length; k++) {
        double mean = 0;
        for (int node = k * size; node < (k + 1) * size; node++) {
          mean += group.chances()[node] * sums.ones(node);
        }
        for (int node = k * size; node < (k + 1) * size; node++) {
          double chance = chances[k] * group.chances()[node];
          variance += sharing * chance * (sums.ones(node) - mean) * (sums.ones(node) - mean);
          ofPart += chance * Math.max(0, sums.slopes[node]);
        }
        means[k] += mean;
      }
      slope += ofPart;
      if (places[part] >= 0) {
        groupSlopes[places[part]] = ofPart;
      }
    }
    double mean = ArrayMaths.dot(chances, means);
    for (int k = 0; k < chances.length; k++) {
      variance += chances[k] * (means[k] - mean) * (means[k] - mean);
    }
    return count > 0
        ? new Moments(Math.min(people, mean), variance + typicalSize * slope, slope, groupSlopes)
        : new Moments(0, 0, 0, new double[groupSlopes.length]);
  }

  private void subtractSample(int part, double[] sampleOdds, double factor, NodeSums sums) {
    if (areNamed && places[part] < 0) {
      return;
    }
    int from = units.firstGroups[domain] + (areNamed ? places[part] : 0);
    int to = areNamed ? from + 1 : units.firstGroups[domain + 1];
    for (int i = units.firstUnits[from]; i < units.firstUnits[to]; i++) {
      sums.add(sampleOdds[i] * factor, -1);
    }
  }

  /** Some units' Σ (1 − π) and Σ π (1 − π) at each of their effect's nodes. */
  private static final class NodeSums {
    final double[] slopes;
    private final double[] factors;
    private final double[] zeros;
    private double total;

    NodeSums(double[] factors) {
      this.factors = factors;
      zeros = new double[factors.length];
      slopes = new double[factors.length];
    }

    void add(double odds, double amount) {
      total += amount;
      for (int node = 0; node < factors.length; node++) {
        double rest = 1 / (1 + odds * factors[node]);
        zeros[node] += amount * rest;
        slopes[node] += amount * rest * (1 - rest);
      }
    }

    /** Returns Σ π. A sample with other covariates than the census's could take it out of range. */
    double ones(int node) {
      return Math.max(0, Math.min(total, total - zeros[node]));
    }
  }
}
