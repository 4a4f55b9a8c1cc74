package org.saelab.estimators.count;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/** The areas of one period, and the moves of single domains' θ. */
final class Period {
  /** Below this angle a domain is held by its benchmarks, and trades with another instead. */
  private static final double HELD = 0.35;

  final Domain[] domains;
  final AreaState[] aggregates;
  final int time;
  private final Tuning tuning;
  private final Variates variates;

  /** For each domain, those that share all its benchmarks. */
  private final Domain[][] peers;

  Period(int[] rows, AreaState[] states, Tuning tuning) {
    this.tuning = tuning;
    this.variates = tuning.variates();
    this.time = states[rows[0]].area.time();
    this.aggregates =
        Arrays.stream(rows)
            .mapToObj(row -> states[row])
            .filter(state -> state.level > 0)
            .toArray(AreaState[]::new);
    Map<String, AreaState> regions =
        Arrays.stream(aggregates)
            .filter(state -> state.level == 1)
            .collect(Collectors.toMap(state -> state.area.region(), state -> state));
    AreaState nation =
        Arrays.stream(aggregates).filter(state -> state.level == 2).findFirst().orElse(null);
    this.domains =
        Arrays.stream(rows)
            .filter(row -> states[row].level == 0)
            .mapToObj(
                row -> new Domain(states[row], row, regions.get(states[row].area.region()), nation))
            .toArray(Domain[]::new);
    Map<Optional<AreaState>, Domain[]> byRegion =
        Arrays.stream(domains)
            .collect(
                Collectors.groupingBy(
                    domain -> Optional.ofNullable(domain.region),
                    Collectors.collectingAndThen(
                        Collectors.toList(), list -> list.toArray(Domain[]::new))));
    this.peers =
        Arrays.stream(domains)
            .map(domain -> byRegion.get(Optional.ofNullable(domain.region)))
            .toArray(Domain[][]::new);
  }

  /** How a θ is proposed. */
  enum Proposal {
    /** An autoregressive move that leaves the approximate conditional of log θ unchanged. */
    ROTATION,
    /** A plain step, for tails that the approximation misses. */
    STEP,
    /**
     * A draw from the prior or from the approximate conditional, between which the posterior may
     * have two modes.
     */
    LEAP
  }

  /** Moves each domain, and if asked moves the outlying ones a second time, in another way. */
  void update(double tau, Proposal proposal, boolean revisits) {
    double priorPrecision = 1 / (tau * tau);
    for (int d = 0; d < domains.length; d++) {

      move(domains[d], priorPrecision, proposal);
      if (revisits && domains[d].isOutlying(tau)) {
        move(
            domains[d],
            priorPrecision,
            proposal == Proposal.ROTATION ? Proposal.LEAP : Proposal.ROTATION);
      }
      if (domains[d].angle < HELD && aggregates.length > 0) {
        trade(domains[d], peers[d][variates.below(peers[d].length)], priorPrecision);
      }
    }
  }

  private void move(Domain domain, double priorPrecision, Proposal proposal) {
    double variance = 1 / (priorPrecision + domain.precision);
    double mean = (priorPrecision * domain.centre + domain.precision * domain.anchor) * variance;
    double from = domain.state.now.logTheta;
    double to;
    double logRatio;
    if (proposal == Proposal.LEAP) {
      double shrink = Math.sqrt(variance * priorPrecision);
      to =
          variates.uniform() < 0.5
              ? domain.centre + variates.normal() / Math.sqrt(priorPrecision)
              : mean + Math.sqrt(variance) * variates.normal();
      logRatio =
          FastMaths.log(
              overPrior(domain, from, mean, variance, priorPrecision, shrink)
                  / overPrior(domain, to, mean, variance, priorPrecision, shrink));
    } else if (proposal == Proposal.STEP) {
      to = from + 2.3 * Math.min(1, domain.angle) * Math.sqrt(variance) * variates.step();
      logRatio = priorChange(domain, to, priorPrecision);
    } else {
      to =
          mean
              + domain.cosine * (from - mean)
              + domain.sine * Math.sqrt(variance) * variates.normal();
      logRatio = 0.5 * domain.precision * (to - from) * (to + from - 2 * domain.anchor);
    }
    double theta = FastMaths.exp(to);
    double growth = theta - domain.state.now.theta;
    logRatio +=
        domain.state.tryMean(to, theta)
            + tryGrowth(domain.region, growth)
            + tryGrowth(domain.nation, growth);
    boolean accepted = variates.accepts(logRatio);
    if (accepted) {
      domain.state.accept();
      if (domain.region != null) {
        domain.region.accept();
      }
      if (domain.nation != null) {
        domain.nation.accept();
      }
    }
    if (tuning.rate() > 0 && proposal == Proposal.ROTATION) {
      domain.adapt(tuning.rate(), accepted);
    }
  }

  /** Twice the density of a leap to a point, over the prior's density there. */
  private static double overPrior(
      Domain domain,
      double at,
      double mean,
      double variance,
      double priorPrecision,
      double shrink) {
    double distance = at - domain.centre;
    return 1
        + FastMaths.exp(
                0.5 * (priorPrecision * distance * distance - (at - mean) * (at - mean) / variance))
            / shrink;
  }

  /** Steps in log(θ₁ / θ₂) with θ₁ + θ₂ held. The Jacobian is 1, and no benchmark changes. */
  private void trade(Domain first, Domain second, double priorPrecision) {
    if (first.row == second.row) {
      return;
    }
    double total = first.state.now.theta + second.state.now.theta;
    double sd =
        Math.sqrt(1 / (priorPrecision + first.precision) + 1 / (priorPrecision + second.precision));
    double logOdds =
        first.state.now.logTheta - second.state.now.logTheta + 2 * sd * variates.step();
    double odds = FastMaths.exp(logOdds);
    double rest = total / (1 + odds);
    double logRest = FastMaths.log(rest);
    double logRatio =
        first.state.tryMean(logRest + logOdds, rest * odds)
            + second.state.tryMean(logRest, rest)
            + priorChange(first, logRest + logOdds, priorPrecision)
            + priorChange(second, logRest, priorPrecision);
    if (variates.accepts(logRatio)) {
      first.state.accept();
      second.state.accept();
    }
  }

  /** Adds up the domains' proposed θ, and returns the change in the benchmarks' log likelihood. */
  double tryTotals() {
    for (AreaState aggregate : aggregates) {
      aggregate.next.theta = 0;
    }
    for (Domain domain : domains) {
      if (domain.region != null) {
        domain.region.next.theta += domain.state.next.theta;
      }
      if (domain.nation != null) {
        domain.nation.next.theta += domain.state.next.theta;
      }
    }
    double change = 0;
    for (AreaState aggregate : aggregates) {
      change += aggregate.tryMean(FastMaths.log(aggregate.next.theta), aggregate.next.theta);
    }
    return change;
  }

  void acceptAll() {
    for (Domain domain : domains) {
      domain.state.accept();
      domain.centre = domain.nextCentre;
    }
    for (AreaState aggregate : aggregates) {
      aggregate.accept();
    }
  }

  private static double priorChange(Domain domain, double to, double priorPrecision) {
    double from = domain.state.now.logTheta;
    return -0.5 * priorPrecision * (to - from) * (to + from - 2 * domain.centre);
  }

  private static double tryGrowth(@Nullable AreaState aggregate, double growth) {
    if (aggregate == null) {
      return 0;
    }
    double theta = aggregate.now.theta + growth;
    return theta > 0 ? aggregate.tryMean(FastMaths.log(theta), theta) : Double.NEGATIVE_INFINITY;
  }
}
