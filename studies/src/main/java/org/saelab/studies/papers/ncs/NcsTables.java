package org.saelab.studies.papers.ncs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.SixNumbers;
import org.saelab.estimators.area.multivariate.MultivariateFit;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.selection.Selection;
import org.saelab.estimators.survey.DomainEstimates;
import org.saelab.methods.area.MultivariateLines;
import org.saelab.population.compensation.JobDomains;
import org.saelab.results.table.Sheet;

/** The paper's Tables 1 and 6, and the predictions, from a fit to one sample. */
record NcsTables(JobDomains domains, QuoteSurvey.Observed sample, MultivariateFit fit) {
  DisplayTable survey() {
    SixNumbers table = new SixNumbers();
    addLevel(table, "fine", sample.fine());
    addLevel(table, "high", sample.high());
    String note =
        "%s quotes in %s of %s plausible domains."
            .formatted(sample.quotes().rows(), sample.domains().length, domains.size());
    return table.table(
        "table-1", "Table 1. The first sample, by fine and high-level domain", List.of(note));
  }

  private static void addLevel(SixNumbers table, String level, DomainEstimates estimates) {
    table
        .add(level + " n", 2, estimates.sizes())
        .add(level + " n_eff", 2, estimates.effectiveSizes());
    for (int a = 0; a < JobDomains.VARIABLES.size(); a++) {
      double[] cvs = new double[estimates.sizes().length];
      for (int d = 0; d < cvs.length; d++) {
        cvs[d] = 100 * Math.sqrt(estimates.variance(d, a)) / estimates.values()[d][a];
      }
      table.add("CV % " + JobDomains.VARIABLES.get(a) + ", " + level, 2, cvs);
    }
  }

  DisplayTable covariates(Selection selection) {
    Map<String, Marginal> parameters = fit.posterior().parameters();
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (String name : fit.data().patterns().names()) {
      List<DisplayTable.Entry> entries = new ArrayList<>();
      for (String variable : JobDomains.VARIABLES) {
        Marginal beta = parameters.get("beta[" + name + "][" + variable + "]");
        entries.add(Objects.requireNonNull(beta).entry());
      }
      rows.add(new DisplayTable.Row(List.of(name), entries));
    }
    return new DisplayTable(
        "table-6",
        "Table 6. Selected covariates and their coefficients",
        List.of("Covariate"),
        DisplayTable.Column.plain(JobDomains.VARIABLES, 4),
        rows,
        List.of(selection.summary()));
  }

  /** The rows are formatted as they are written. */
  Sheet predictions(MultivariateLines lines) {
    int width = JobDomains.VARIABLES.size();
    List<Marginal> summaries = lines.summaries();
    Sheet sheet =
        new Sheet(summaries.size())
            .text("domain", line -> domains.name(line / width))
            .text("variable", line -> JobDomains.VARIABLES.get(line % width))
            .number("estimate", line -> summaries.get(line).mean())
            .number("sd", line -> summaries.get(line).sd())
            .number("lower", line -> summaries.get(line).lower())
            .number("median", line -> summaries.get(line).median())
            .number("upper", line -> summaries.get(line).upper())
            .text("sampled", line -> String.valueOf(lines.isObserved(line)));
    Marginal.logColumns(lines::logSummary).forEach(sheet::number);
    return sheet;
  }
}
