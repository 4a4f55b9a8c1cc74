package org.saelab.methods.area;

import java.util.List;
import java.util.Set;
import org.saelab.estimators.area.proportion.BinomialModel;
import org.saelab.estimators.area.proportion.Proportions;
import org.saelab.estimators.mcmc.Posterior;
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
    return OnArcsineScale.withinRange(ActualRates.of(fit, problem, context));
  }
}
