package org.saelab.estimators.unit.ebp;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Workers;
import org.saelab.estimators.unit.Resampling;

/**
 * The bootstrap of Molina and Rao (2010, section 5), which draws a census and its sample from the
 * fitted model, refits, and predicts. Each domain has a stream of its own in each replicate, so the
 * order of the work changes nothing. A domain's census stays in the cache for all its replicates,
 * unless regions need all the domains of a replicate together.
 */
final class CensusBootstrap {
  /**
   * A replicate draws at most so many censuses. l draws add s² / l to a squared error, where s² is
   * the variance of one, so subtracting s² (1 / l − 1 / L) leaves the MSE of L draws. At L = 50
   * that raises the MSE's own Monte Carlo error by about 3%.
   */
  static final int MOST_DRAWS = 20;

  /** Each thread runs so many whole replicates before their outcomes are tallied. */
  private static final int REPLICATES_IN_A_TURN = 4;

  private final PredictionModel model;
  private final BestPredictor.Plan plan;
  private final List<CensusDomain> census;
  private final Resampling bootstrap;
  private final int draws;

  CensusBootstrap(
      PredictionModel model,
      BestPredictor.Plan plan,
      List<CensusDomain> census,
      Resampling bootstrap) {
    this.model = model;
    this.plan = plan;
    this.census = census;
    this.bootstrap = bootstrap;
    draws = Math.min(plan.draws(), MOST_DRAWS);
  }

  void run(Regions regions, ErrorTally ofDomains, ErrorTally ofRegions) {
    if (regions.arePooled()) {
      runByReplicate(regions, ofDomains, ofRegions);
    } else {
      runByDomain(ofDomains);
    }
  }

  private void runByDomain(ErrorTally tally) {
    PredictionModel.Fitted[] refits = new PredictionModel.Fitted[bootstrap.replicates()];
    Workers.forEachIndex(
        refits.length, bootstrap.threads(), b -> refits[b] = model.refit(b, bootstrap));
    AtomicInteger done = new AtomicInteger();
    Workers.forEachIndex(
        census.size(),
        bootstrap.threads(),
        d -> {
          DomainCompletion domain = new DomainCompletion(census.get(d), plan.statistics());
          for (int b = 0; b < refits.length && !domain.isKnown(); b++) {
            tally.add(b, d, outcome(b, d, domain, refits[b], null));
          }
          bootstrap.progress().accept((double) done.incrementAndGet() / census.size());
        });
  }

  private void runByReplicate(Regions regions, ErrorTally ofDomains, ErrorTally ofRegions) {
    int threads = regions.threadsThatFit(bootstrap.threads(), draws + 1);
    int turn = threads * REPLICATES_IN_A_TURN;
    int domains = census.size();
    for (int done = 0; done < bootstrap.replicates(); done += turn) {
      int first = done;
      ErrorTally.Outcome[][] outcomes =
          new ErrorTally.Outcome[Math.min(turn, bootstrap.replicates() - done)][];
      Workers.forEachIndex(
          outcomes.length, threads, i -> outcomes[i] = replicate(first + i, regions));
      for (int i = 0; i < outcomes.length; i++) {
        for (int d = 0; d < domains; d++) {
          if (census.get(d).patterns() > 0) {
            ofDomains.add(first + i, d, outcomes[i][d]);
          }
        }
        for (int g = 0; g < regions.count(); g++) {
          ofRegions.add(first + i, g, outcomes[i][domains + g]);
        }
      }
      bootstrap.progress().accept((double) (done + outcomes.length) / bootstrap.replicates());
    }
  }

  /** Returns the outcomes of the domains that have units, and after the domains the regions'. */
  private ErrorTally.Outcome[] replicate(int b, Regions regions) {
    PredictionModel.Fitted refit = model.refit(b, bootstrap);
    ErrorTally.Outcome[] outcomes = new ErrorTally.Outcome[census.size() + regions.count()];
    Regions.Pass pass = regions.new Pass(draws + 1);
    for (int d : regions.order()) {
      DomainCompletion domain = new DomainCompletion(census.get(d), plan.statistics());
      outcomes[d] = outcome(b, d, domain, refit, pass);
      pass.finish(d);
    }
    for (int g = 0; g < regions.count(); g++) {
      double[][] results = pass.results(g);
      double[][] predicted = Arrays.copyOf(results, draws);
      double[] means = new double[plan.statistics().size()];
      double[] variances = new double[means.length];
      for (int k = 0; k < means.length; k++) {
        double[] column = DomainCompletion.column(predicted, k);
        means[k] = StatUtils.mean(column);
        variances[k] = StatUtils.variance(column);
      }
      outcomes[census.size() + g] =
          outcome(new DomainCompletion.Expectation(means, variances), results[draws]);
    }
    return outcomes;
  }

  /** The pass gets the l censuses of the prediction, and then the true one. */
  private ErrorTally.Outcome outcome(
      int b,
      int d,
      DomainCompletion domain,
      PredictionModel.Fitted refit,
      Regions.@Nullable Pass pass) {
    UniformRandomProvider random = bootstrap.stream(b, d);
    PredictionModel.DrawnSample sample = model.drawSample(d, random);
    double[][] truth =
        domain.draws(
            model.trueLaw(d, census.get(d), sample),
            1,
            random,
            pass == null ? null : (values, draw) -> pass.add(d, draws, values));
    DomainCompletion.Expectation predicted =
        domain.expected(
            model.law(d, census.get(d), refit, sample),
            draws,
            random,
            /* isExact= */ false,
            pass == null ? null : (values, draw) -> pass.add(d, draw, values));
    return outcome(predicted, truth[0]);
  }

  private ErrorTally.Outcome outcome(DomainCompletion.Expectation predicted, double[] truths) {
    double[] excess = new double[truths.length];
    Arrays.setAll(excess, k -> predicted.drawVariances()[k] * (1.0 / draws - 1.0 / plan.draws()));
    return new ErrorTally.Outcome(predicted.values(), truths, excess);
  }
}
