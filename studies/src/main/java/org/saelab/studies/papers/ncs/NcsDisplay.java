package org.saelab.studies.papers.ncs;

import java.util.List;
import org.saelab.core.display.DisplayTable;
import org.saelab.estimators.area.multivariate.MultivariateFit;
import org.saelab.estimators.area.multivariate.MultivariateModel;
import org.saelab.estimators.area.multivariate.PredictiveChecks;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.selection.Selection;
import org.saelab.methods.area.MultivariateLines;
import org.saelab.methods.area.MultivariateTables;
import org.saelab.methods.settings.MultivariateSettings;
import org.saelab.population.compensation.JobDomains;
import org.saelab.studies.definition.Display;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.display.Overview;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Variables;

/**
 * The accuracy over all samples, and the paper's tables and figures from a fit to the first.
 *
 * @param first the streams of the run's first replicate
 */
record NcsDisplay(
    JobDomains domains, Selection selection, NcsSimulator simulator, Streams first, int threads)
    implements Display {
  private static final int CHAINS = 2;
  private static final int LEAST_DRAWS = 600;

  @Override
  public void addScenario(Presentation all, ScenarioResults results) {
    List<String> measures = List.of("bias", "rmse", "rrmse", "coverage", "length");
    String note =
        "A direct estimate has an interval only where its replicate variance is positive.";
    for (String variable : JobDomains.VARIABLES) {
      all.headline()
          .add(Overview.accuracy(results, variable, variable, NcsScorecard.GROUPS, measures, note));
    }
  }

  @Override
  public void addRun(Presentation all, List<ScenarioResults> scenarios) {
    ScenarioResults results = scenarios.get(0);
    Settings settings = results.methodSettings().get("fh-multivariate");
    if (settings == null || !settings.isDefault("variant")) {
      return;
    }
    QuoteSurvey.Observed sample = simulator.simulate(first).data();
    Variables variables = simulator.variables(sample);
    boolean scaledPriors = false;
    boolean fromLogs = true;
    boolean strict = false;
    MultivariateFit fit =
        new MultivariateFit(
            new MultivariateModel(
                variables.data(), MultivariateSettings.options(settings, scaledPriors, fromLogs)),
            new ChainPlan(CHAINS, LEAST_DRAWS, ChainPlan.MOST_DRAWS, strict, threads),
            first.shared("validation"));
    PredictiveChecks checks = new PredictiveChecks(fit, first.shared("checks"));
    MultivariateLines lines = new MultivariateLines(variables, domains.size(), List.of(fit));
    NcsTables tables = new NcsTables(domains, sample, fit);
    all.headline().add(tables.survey());
    int number = 2;
    for (DisplayTable table : MultivariateTables.validation(fit, checks)) {
      all.further().add(table.named("table-" + number, "Table " + number + ". " + table.title()));
      number++;
    }
    all.further().add(tables.covariates(selection));
    all.charts().addAll(new NcsCharts(sample, fit, checks, lines.summaries()).all());
    if (results.scenario().settings().get(NcsStudy.PREDICTIONS).equals("yes")) {
      all.files().put("predictions", tables.predictions(lines));
    }
    all.files().put("quotes", sample.quotes());
  }
}
