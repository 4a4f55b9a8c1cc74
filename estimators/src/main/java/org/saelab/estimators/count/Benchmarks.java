package org.saelab.estimators.count;

import java.util.Arrays;
import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * Decides on a proposal for every domain, allowing for the regions and the nation that tie them.
 *
 * <p>To work out two benchmarks' likelihoods for each domain in turn would take most of a sweep. So
 * the domains of a period are decided against a parabola in each benchmark's θ, and the result is
 * then accepted or refused as a whole, by how far the parabolas erred. That is exact, because the
 * domains are taken forwards or backwards at random, which makes the pass reversible (a surrogate
 * transition). The parabolas are fitted about points that warm-up fixes.
 */
final class Benchmarks {
  /** Parabolas whose passes are refused more often than this in warm-up are given up. */
  private static final double MOST_REFUSED = 0.35;

  /** So many passes at the start, and one in so many after that, do without parabolas. */
  private static final int FIRST_EXACT = 12;

  private static final int EXACT_INTERVAL = 31;

  /** Whether each domain's last proposal was accepted. */
  final boolean[] accepted;

  private final Areas areas;
  private final Rates rates;
  private final Layout layout;
  private final Tuning tuning;
  private final Variates variates;

  /** Of each benchmark's log θ. */
  private final RunningMoments logs;

  // Each parabola is (slope − bend x) x, with x = θ − pivot. A last place stands for no benchmark.
  private final double[] pivot;
  private final double[] reach;
  private final double[] slope;
  private final double[] bend;
  private final double[][] samples;

  private final double[] theta;
  private final int[] chosen;
  private final int[] chosenEnds;
  private long passes;
  private double refused;
  private boolean areFitted;

  Benchmarks(Areas areas, Rates rates, Tuning tuning) {
    this.areas = areas;
    this.rates = rates;
    this.tuning = tuning;
    layout = areas.layout;
    variates = tuning.variates();
    accepted = new boolean[layout.domains];
    logs = new RunningMoments(areas.now.logTheta, layout.size, 0);
    pivot = new double[layout.size];
    reach = new double[layout.size];
    slope = new double[layout.size + 1];
    bend = new double[layout.size + 1];
    samples = new double[3][layout.size];
    theta = new double[layout.domains];
    chosen = new int[layout.domains + 1];
    chosenEnds = new int[layout.periods + 1];
  }

  /** Says that a benchmark's likelihood has changed other than through θ. */
  void expire() {
    areFitted = false;
  }

  /**
   * Accepts or refuses each domain's proposal.
   *
   * @param margins each domain's own log ratio plus an exponential variate
   */
  void decide(double[] margins) {
    passes++;
    if (tuning.rate() > 0) {
      learn();
    }
    areas.keepPhi(layout.domains, layout.size);
    boolean arePoor = refused > MOST_REFUSED && tuning.rate() == 0;
    if (arePoor || passes <= FIRST_EXACT || passes % EXACT_INTERVAL == 0) {
      decideExactly(margins);
      return;
    }
    if (!areFitted) {
      fit();
    }
    System.arraycopy(areas.now.theta, 0, theta, 0, theta.length);
    for (int t = 0; t < layout.periods; t++) {
      chosenEnds[t + 1] = choose(t, margins, chosenEnds[t]);
    }
    areas.addUp(theta);
    areas.evaluate(layout.domains, layout.size);
    Arrays.fill(accepted, false);
    for (int t = 0; t < layout.periods; t++) {
      confirm(t);
    }
  }

  private void learn() {
    logs.add(areas.now.logTheta, layout.domains);
    for (int i = layout.domains; i < layout.size; i++) {
      pivot[i] = FastMaths.exp(logs.mean[i]);
      reach[i] = pivot[i] * Math.min(0.5, 1e-6 + 1.3 * logs.sd(i));
    }
    areFitted = false;
  }

  /** The parabolas meet the likelihoods at the pivot, and about an sd to either side. */
  private void fit() {
    for (int side = 0; side < samples.length; side++) {
      for (int i = layout.domains; i < layout.size; i++) {
        areas.next.theta[i] = pivot[i] + (side - 1) * reach[i];
      }
      BatchMaths.log(areas.next.theta, areas.next.logTheta, layout.domains, layout.size);
      areas.evaluate(layout.domains, layout.size);
      System.arraycopy(
          areas.change,
          layout.domains,
          samples[side],
          layout.domains,
          layout.size - layout.domains);
    }
    for (int i = layout.domains; i < layout.size; i++) {
      double inverse = 1 / reach[i];
      slope[i] = 0.5 * inverse * (samples[2][i] - samples[0][i]);
      bend[i] =
          inverse * inverse * Math.max(0, samples[1][i] - 0.5 * (samples[0][i] + samples[2][i]));
    }
    areFitted = true;
  }

  /** Lists a period's domains that the parabolas accept, and returns the list's new end. */
  private int choose(int period, double[] margins, int listed) {
    Layout.Group[] groups = layout.groups(period);
    int step = variates.uniform() < 0.5 ? 1 : -1;
    int nation = placeOf(layout.nation(period));
    double nationSlope = slopeNow(nation);
    double[] before = areas.now.theta;
    double[] after = areas.next.theta;
    int end = listed;
    for (int g = step > 0 ? 0 : groups.length - 1; g >= 0 && g < groups.length; g += step) {
      Layout.Group group = groups[g];
      int region = placeOf(group.region());
      double bothBends = bend[nation] + bend[region];
      double bothSlopes = nationSlope + slopeNow(region);
      double growth = 0;
      int d = step > 0 ? group.from() : group.to() - 1;
      for (int left = group.to() - group.from(); left > 0; left--, d += step) {
        double rise = after[d] - before[d];
        double margin = margins[d] + rise * (bothSlopes - bothBends * rise);
        if (margin > 2 * bothBends * rise * growth) {
          growth += rise;
          theta[d] = after[d];
          chosen[end++] = d;
        }
      }
      nationSlope -= 2 * bend[nation] * growth;
    }
    return end;
  }

  private int placeOf(int benchmark) {
    return benchmark == Layout.NONE ? layout.size : benchmark;
  }

  private double slopeNow(int place) {
    return place == layout.size
        ? 0
        : slope[place] - 2 * bend[place] * (areas.now.theta[place] - pivot[place]);
  }

  private void confirm(int period) {
    double error = 0;
    for (int level = Layout.REGION; level < Layout.LEVELS; level++) {
      for (int i = layout.start(level, period); i < layout.start(level, period + 1); i++) {
        double rise = areas.next.theta[i] - areas.now.theta[i];
        error += areas.change[i] - rise * (slopeNow(i) - bend[i] * rise);
      }
    }
    boolean isConfirmed = variates.accepts(error);
    if (tuning.rate() > 0) {
      refused += ((isConfirmed ? 0 : 1) - refused) * 0.02 / layout.periods;
    }
    for (int i = chosenEnds[period]; i < chosenEnds[period + 1]; i++) {
      accepted[chosen[i]] = true;
      if (isConfirmed) {
        rates.accept(chosen[i]);
      }
    }
    for (int level = Layout.REGION; level < Layout.LEVELS && isConfirmed; level++) {
      areas.accept(layout.start(level, period), layout.start(level, period + 1));
    }
  }

  private void decideExactly(double[] margins) {
    for (int t = 0; t < layout.periods; t++) {
      int nation = layout.nation(t);
      for (Layout.Group group : layout.groups(t)) {
        for (int d = group.from(); d < group.to(); d++) {
          double rise = areas.next.theta[d] - areas.now.theta[d];
          accepted[d] = margins[d] + tryRise(group.region(), rise) + tryRise(nation, rise) > 0;
          if (accepted[d]) {
            rates.accept(d);
            acceptBenchmark(group.region());
            acceptBenchmark(nation);
          }
        }
      }
    }
  }

  private double tryRise(int benchmark, double rise) {
    if (benchmark == Layout.NONE) {
      return 0;
    }
    double total = areas.now.theta[benchmark] + rise;
    return total > 0 ? areas.tryTheta(benchmark, total) : Double.NEGATIVE_INFINITY;
  }

  private void acceptBenchmark(int benchmark) {
    if (benchmark != Layout.NONE) {
      areas.accept(benchmark);
    }
  }
}
