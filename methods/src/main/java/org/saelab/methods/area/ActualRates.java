package org.saelab.methods.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.saelab.core.Seeds;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.area.proportion.FiniteRate;
import org.saelab.estimators.area.proportion.Proportions;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/**
 * Turns a model's chances into the {@link FiniteRate} of each domain whose units are counted. The
 * textbook's estimators leave them as they are.
 */
final class ActualRates {
  private final Proportions data;
  private final SampleFacts facts;

  private ActualRates(Proportions data, SampleFacts facts) {
    this.data = data;
    this.facts = facts;
  }

  static Fit of(Fit chances, Problem problem, FitContext context) {
    Optional<SampleFacts> facts =
        Textbook.isOn(context.settings()) ? Optional.empty() : problem.find(Need.SAMPLE_FACTS);
    if (facts.isEmpty() || Arrays.stream(facts.get().units()).noneMatch(units -> units >= 1)) {
      return chances;
    }
    ActualRates rates = new ActualRates(problem.get(Need.PROPORTIONS), facts.get());
    if (chances.draws().isPresent()) {
      return rates.byDraws(chances, context.random("units").nextLong());
    }
    boolean hasIntervals = chances.estimates().columns().containsKey(Estimates.LOWER);
    return hasIntervals ? rates.byMoments(chances) : chances;
  }

  private Optional<FiniteRate> rate(int row) {
    boolean isSampled = !Double.isNaN(data.shares()[row]);
    double sampled =
        !isSampled ? 0 : facts.sizes()[row] > 0 ? facts.sizes()[row] : data.sizes()[row];
    double units = facts.units()[row];
    return units >= Math.max(1, sampled)
        ? Optional.of(
            new FiniteRate(units, sampled, isSampled ? data.shares()[row] : 0, data.base()))
        : Optional.empty();
  }

  private Fit byDraws(Fit fit, long seed) {
    Fit.Draws chances = fit.draws().orElseThrow();
    IntFunction<double[]> draws =
        row -> {
          double[] own = chances.ofRow().apply(row);
          return rate(row)
              .map(rate -> rate.draws(own, Seeds.stream(seed, "", row, "units")))
              .orElse(own);
        };
    List<Marginal> summaries = new ArrayList<>();
    for (Marginal chance : chances.summaries()) {
      int row = summaries.size();
      summaries.add(rate(row).map(rate -> rate.summary(chance, draws.apply(row))).orElse(chance));
    }
    return fit.with(replaced(fit.estimates(), summaries), new Fit.Draws(summaries, draws));
  }

  private Fit byMoments(Fit fit) {
    Estimates chances = fit.estimates();
    List<Marginal> summaries = new ArrayList<>();
    double none = Double.NaN;
    for (int row = 0; row < chances.values().length; row++) {
      Marginal chance =
          new Marginal(
              chances.values()[row],
              chances.column(Estimates.SD)[row],
              chances.column(Estimates.LOWER)[row],
              none,
              chances.column(Estimates.UPPER)[row],
              none,
              none,
              none,
              none);
      summaries.add(rate(row).map(rate -> rate.summary(chance)).orElse(chance));
    }
    return fit.with(replaced(chances, summaries), null);
  }

  /** Returns estimates with other summaries, and the further columns that they had. */
  private static Estimates replaced(Estimates chances, List<Marginal> summaries) {
    Estimates rates = Posterior.estimates(summaries, chances.shortfall());
    Estimates all = new Estimates(rates.values(), chances.columns(), chances.shortfall());
    for (String name : chances.columns().keySet()) {
      all = all.with(name, rates.columns().getOrDefault(name, chances.column(name)));
    }
    return all;
  }
}
