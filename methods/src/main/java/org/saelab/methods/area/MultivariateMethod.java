package org.saelab.methods.area;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.saelab.core.display.DisplayTable;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.estimators.area.multivariate.MultivariateFit;
import org.saelab.estimators.area.multivariate.MultivariateModel;
import org.saelab.estimators.area.multivariate.PredictiveChecks;
import org.saelab.estimators.area.multivariate.PredictiveChecks.Figure;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.methods.BuiltInMethod;
import org.saelab.methods.FitStatistics;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.MultivariateSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.FitContext;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Trait;
import org.saelab.studies.spi.Variables;

/** The model of Erciulescu and Opsomer, sections 3.2 and 3.3; see {@link MultivariateModel}. */
public final class MultivariateMethod extends BuiltInMethod {
  private static final Setting<String> VARIANT =
      Setting.choice(
          "variant",
          "one joint fit, a fit to each variable, or empirical Bayes with the slopes fixed",
          "joint",
          "separate",
          "fixed-slopes");

  public MultivariateMethod() {
    super(
        "fh-multivariate",
        "Several variables modelled together",
        Set.of(Need.VARIABLES),
        Trait.PREDICTS_UNSAMPLED,
        Trait.EQUIVARIANT,
        Trait.MAKES_DRAWS,
        Trait.UNDOES_LOGS);
  }

  @Override
  public List<Setting<?>> settings() {
    return concat(MultivariateSettings.ALL, VARIANT, FileSettings.FDR, Textbook.SETTING);
  }

  @Override
  public Fit fit(Problem problem, FitContext context) {
    Variables variables = problem.get(Need.VARIABLES);
    List<MultivariateFit> fits = sample(variables.data(), problem, context);
    MultivariateLines lines = new MultivariateLines(variables, problem.rows(), fits);
    List<Posterior> posteriors = fits.stream().map(MultivariateFit::posterior).toList();
    Fit.Builder fit =
        Fit.builder(
                new Fit.Draws(lines.summaries(), lines::draws),
                Estimates.shortfallOf(posteriors, Posterior::shortfall))
            .used(lines::isObserved);
    for (Posterior posterior : posteriors) {
      fit.chains(posterior, "");
    }
    if (context.wantsDetails()) {
      if (problem.isLogged()) {
        Marginal.logColumns(lines::logSummary)
            .forEach((name, value) -> fit.column(name, lines.column(value)));
      }
      addChecks(fit, fits, lines, context);
    }
    return fit.build();
  }

  /** Returns one fit of all the variables, or one of each. */
  private static List<MultivariateFit> sample(
      MultivariateData data, Problem problem, FitContext context) {
    String variant = context.settings().get(VARIANT);
    MultivariateModel.Options options =
        MultivariateSettings.options(
            context.settings(), context.scalesPriors(), problem.isLogged());
    boolean separate = variant.equals("separate");
    List<MultivariateFit> fits = new ArrayList<>();
    for (int part = 0; part < (separate ? data.variables().size() : 1); part++) {
      MultivariateModel model = new MultivariateModel(separate ? data.only(part) : data, options);
      if (variant.equals("fixed-slopes")) {
        model = model.withFixedSlopes(context.random("pilot"));
      }
      fits.add(new MultivariateFit(model, context.chainPlan(), context.random("chains " + part)));
    }
    return fits;
  }

  /** Adds the residuals and predictive checks of the paper's section 4.1. */
  private static void addChecks(
      Fit.Builder fit, List<MultivariateFit> fits, MultivariateLines lines, FitContext context) {
    List<PredictiveChecks> checks = new ArrayList<>();
    for (MultivariateFit part : fits) {
      PredictiveChecks own = new PredictiveChecks(part, context.random("checks"));
      checks.add(own);
      String suffix = fits.size() > 1 ? "-fit-" + checks.size() : "";
      for (DisplayTable table : MultivariateTables.validation(part, own)) {
        fit.table(table.named(table.name() + suffix, table.title().keys()));
      }
    }
    fit.column("fitted", lines.ofSampled(part -> checks.get(part).of(Figure.FITTED)))
        .column(
            "unconditional_residual",
            lines.ofSampled(part -> checks.get(part).of(Figure.UNCONDITIONAL)))
        .column(
            "conditional_residual",
            lines.ofSampled(part -> checks.get(part).of(Figure.CONDITIONAL)));
    double[] chances = lines.ofSampled(part -> checks.get(part).of(Figure.CHANCE_BELOW));
    FitStatistics.addPredictivePValues(fit, Screening.pValues(chances, lines::isObserved), context);
  }
}
