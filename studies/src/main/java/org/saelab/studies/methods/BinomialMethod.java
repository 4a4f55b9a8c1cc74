package org.saelab.studies.methods;

import java.util.List;
import java.util.Set;
import org.saelab.estimators.internal.area.BinomialModel;
import org.saelab.estimators.internal.area.Proportions;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Textbook;
import org.saelab.studies.settings.VarianceTreatment;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Trait;

/** The Bayesian logit-normal model of proportions; see {@link BinomialModel}. */
final class BinomialMethod implements SmallAreaMethod {
  @Override
  public String name() {
    return "binomial";
  }

  @Override
  public String description() {
    return "A Bayesian logit-normal model of proportions, on effective sample sizes";
  }

  @Override
  public Set<Need<?>> needs() {
    return Set.of(Need.PROPORTIONS);
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(VarianceTreatment.SETTING, Textbook.SETTING);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.PREDICTS_UNSAMPLED, Trait.MAKES_DRAWS);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Proportions data = problem.get(Need.PROPORTIONS);
    return OnArcsineScale.withinRange(
        Fit.builder(
                Posterior.sample(
                    new BinomialModel(data, context.scalesPriors()),
                    context.chainPlan(),
                    context.random("chains")))
            .used(row -> !Double.isNaN(data.shares()[row]))
            .build());
  }
}
