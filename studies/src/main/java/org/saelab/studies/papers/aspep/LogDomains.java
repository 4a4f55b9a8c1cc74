package org.saelab.studies.papers.aspep;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.methods.Answers;
import org.saelab.methods.Regressions;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.papers.aspep.composite.GovernmentSurvey;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/**
 * One variable of one sample as the models of Dumbacher and Larsen's section 4.2 see it: the log
 * direct estimates, on the log of the earlier census. A domain in which either is zero is left out,
 * as is a state with under three domains.
 */
final class LogDomains {
  /** Says how the models of both ASPEP studies are fitted. */
  static final String DESCRIPTION =
      "one variable's log totals, regressed on the log of the earlier census, as are their"
          + " variances, under the published priors; the groups are the states. A domain without a"
          + " variance keeps its direct estimate, and one with a zero in either total keeps com's";

  private static final int LEAST_DOMAINS = 3;

  private final AspepFrame frame;
  private final GovernmentSurvey.Observed sample;
  private final int variable;

  /** The domain of each row of the models. */
  private final int[] domains;

  private final double[] variances;

  /** Takes the variance of each domain's log direct estimate. */
  LogDomains(
      AspepFrame frame,
      GovernmentSurvey.Observed sample,
      int variable,
      IntToDoubleFunction logVariance) {
    this.frame = frame;
    this.sample = sample;
    this.variable = variable;
    int functions = frame.census().functions().size();
    IntStream.Builder kept = IntStream.builder();
    for (int first = 0; first < frame.domains(); first += functions) {
      int[] ofState = IntStream.range(first, first + functions).filter(this::hasLogs).toArray();
      if (ofState.length >= LEAST_DOMAINS) {
        Arrays.stream(ofState).forEach(kept::add);
      }
    }
    domains = kept.build().toArray();
    variances = Arrays.stream(domains).mapToDouble(logVariance).toArray();
  }

  int variable() {
    return variable;
  }

  int[] domains() {
    return domains;
  }

  /** Starts the problem, given every domain's sample size. */
  Problem.Builder problem(double[] sizes) {
    Map<String, double[]> logCensus = Map.of("log(census)", logs(sample.previous()));
    AreaData data =
        new AreaData(
            logs(sample.direct()),
            variances,
            Indices.pick(sizes, domains),
            DesignMatrix.of(domains.length, true, logCensus),
            DesignMatrix.of(domains.length, false, logCensus));
    return Regressions.problem(
            row -> frame.domain(domains[row]), row -> frame.state(domains[row]), data)
        .offer(Need.RAW_SUMS, () -> logs(sample.raw()))
        .logged();
  }

  /**
   * Returns the assignment of each variable's problem, whose answers are the scored rows.
   *
   * @param outside the rows' estimates where no model is fitted
   */
  static Assignment assign(
      List<LogDomains> variables,
      List<Problem> problems,
      ScoredRows rows,
      Supplier<double[]> outside) {
    Assignment assignment = Assignment.ofAnswers(rows.count()).publishedPriors();
    for (int v = 0; v < variables.size(); v++) {
      assignment.add(problems.get(v), rows.of(variables.get(v).variable, variables.get(v).domains));
    }
    return assignment.then(
        fitted -> {
          Estimates all = new Estimates(outside.get(), fitted.columns(), fitted.shortfall());
          variables.forEach(logs -> logs.copyInto(all, fitted.values(), rows));
          return all;
        });
  }

  /** An exact domain gets y itself: exp(log y) may miss by a bit, and so fall below the raw sum. */
  private void copyInto(Estimates all, double[] fitted, ScoredRows rows) {
    for (int i = 0; i < domains.length; i++) {
      int row = rows.of(variable, domains[i]);
      all.values()[row] = fitted[row];
      if (variances[i] == 0) {
        double direct = sample.direct()[AspepFrame.cell(domains[i], variable)];
        all.values()[row] = direct;
        for (String name : Answers.UNCERTAINTY) {
          double[] column = all.columns().get(name);
          if (column != null) {
            column[row] = name.equals(Estimates.SD) ? 0 : direct;
          }
        }
      }
    }
  }

  private boolean hasLogs(int domain) {
    int cell = AspepFrame.cell(domain, variable);
    return sample.direct()[cell] > 0 && sample.previous()[cell] > 0;
  }

  private double[] logs(double[] byCell) {
    return Arrays.stream(domains)
        .mapToDouble(domain -> Math.log(byCell[AspepFrame.cell(domain, variable)]))
        .toArray();
  }
}
