package org.saelab.methods.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.saelab.core.Seeds;
import org.saelab.estimators.area.proportion.BinomialModel;
import org.saelab.estimators.area.proportion.FiniteRate;
import org.saelab.estimators.area.proportion.Proportions;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.settings.Textbook;
import org.saelab.methods.settings.VarianceTreatment;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Trait;

/** The Bayesian logit-normal model of proportions; see {@link BinomialModel}. */
public final class BinomialMethod extends BuiltInMethod {

  public BinomialMethod() {
    super(
        "binomial",
        "A Bayesian logit-normal model of proportions, on effective sample sizes",
        Set.of(Need.PROPORTIONS),
        Trait.PREDICTS_UNSAMPLED,
        Trait.MAKES_DRAWS);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(VarianceTreatment.SETTING, Textbook.SETTING);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Proportions data = problem.get(Need.PROPORTIONS);
    BinomialModel model = new BinomialModel(data, context.scalesPriors());
    Posterior posterior = Posterior.sample(model, context.chainPlan(), context.random("chains"));
    Fit fit = Fit.builder(posterior).used(row -> !Double.isNaN(data.shares()[row])).build();
    Optional<SampleFacts> facts =
        Textbook.isOn(context.settings()) ? Optional.empty() : problem.find(Need.SAMPLE_FACTS);
    boolean knowsUnits =
        facts.isPresent() && Arrays.stream(facts.get().units()).anyMatch(units -> units >= 1);
    return OnArcsineScale.withinRange(
        knowsUnits
            ? ofActualRates(fit, data, facts.get(), context.random("units").nextLong())
            : fit);
  }

  /** Where a domain's units are counted, it answers with their {@link FiniteRate}. */
  private static Fit ofActualRates(Fit fit, Proportions data, SampleFacts facts, long seed) {
    Fit.Draws chances = fit.draws().orElseThrow();
    IntFunction<Optional<FiniteRate>> rates =
        row -> {
          boolean isSampled = !Double.isNaN(data.shares()[row]);
          double sampled =
              !isSampled ? 0 : facts.sizes()[row] > 0 ? facts.sizes()[row] : data.sizes()[row];
          double units = facts.units()[row];
          return units >= Math.max(1, sampled)
              ? Optional.of(new FiniteRate(units, sampled, isSampled ? data.shares()[row] : 0))
              : Optional.empty();
        };
    IntFunction<double[]> draws =
        row -> {
          double[] own = chances.ofRow().apply(row);
          return rates
              .apply(row)
              .map(rate -> rate.draws(own, Seeds.stream(seed, "", row, "units")))
              .orElse(own);
        };
    List<Marginal> summaries = new ArrayList<>();
    for (Marginal chance : chances.summaries()) {
      int row = summaries.size();
      summaries.add(
          rates.apply(row).map(rate -> rate.summary(chance, draws.apply(row))).orElse(chance));
    }
    return fit.with(
        Posterior.estimates(summaries, fit.estimates().shortfall()),
        new Fit.Draws(summaries, draws));
  }
}
