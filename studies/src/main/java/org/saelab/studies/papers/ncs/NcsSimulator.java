package org.saelab.studies.papers.ncs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.estimators.survey.DomainEstimates;
import org.saelab.methods.Answers;
import org.saelab.methods.Regressions;
import org.saelab.population.compensation.JobDomains;
import org.saelab.results.measure.Outcome;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.EstimatorFactory;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Variables;

/**
 * Samples of quotes from one population. Row a × domains + d is variable a in plausible domain d.
 */
final class NcsSimulator implements Simulator<QuoteSurvey.Observed> {
  static final Offer TABLES =
      new Offer(
          "areas",
          Set.of(Need.AREAS, Need.UNITS),
          "one variable's means in the sampled domains, with their factors");
  static final Offer JOINT =
      new Offer(
          "joint",
          Set.of(Need.VARIABLES),
          "the logs of both variables with their smoothed covariances, regressed on the selected"
              + " indicators under the published priors");
  static final Offer LOGS =
      new Offer(
          "logs",
          Set.of(Need.AREAS, Need.REGRESSION, Need.GROUPS),
          "the same, one variable at a time; the domains are one group, and each distinct row of"
              + " indicators is predicted once");

  static final Offer MEANS =
      new Offer(
          "means",
          Set.of(Need.MEANS),
          "the logs of both variables with their own covariances, regressed on all main effects"
              + " with the work level linear, and with occupation as the random factor");

  private static final int VARIABLES = JobDomains.VARIABLES.size();

  /** A chain that mixes slowly over so many domains would otherwise run for an hour a sample. */
  private static final int MOST_DRAWS = 5000;

  private record Joint(MultivariateData data, int[] sampled, NcsCovariates covariates)
      implements Variables {
    @Override
    public int patternOf(int row) {
      return covariates.patternOf(row);
    }
  }

  private final JobDomains domains;
  private final QuoteSurvey survey;
  private final NcsCovariates covariates;
  private final MainEffects mainEffects;
  private final double[] truth;

  NcsSimulator(JobDomains domains, QuoteSurvey survey, NcsCovariates covariates) {
    this.domains = domains;
    this.survey = survey;
    this.covariates = covariates;
    mainEffects = new MainEffects(domains);
    truth =
        DoubleStream.concat(Arrays.stream(domains.truth(0)), Arrays.stream(domains.truth(1)))
            .toArray();
  }

  @Override
  public Replicate<QuoteSurvey.Observed> simulate(Streams streams) {
    QuoteSurvey.Observed sample = survey.draw(streams.shared("sample"));
    double[] direct = direct(sample).values();
    int[] cells = new int[truth.length];
    for (int row = 0; row < cells.length; row++) {
      boolean sampled = !Double.isNaN(direct[row]);
      cells[row] =
          NcsScorecard.cell(row / domains.size(), sampled, domains.parent(row % domains.size()));
    }
    return new Replicate<>(sample, truth, Map.of(Outcome.BASELINE, direct), cells);
  }

  @Override
  public List<EstimatorFactory<QuoteSurvey.Observed>> ownEstimators() {
    return List.of(EstimatorFactory.of("direct", (sample, random) -> direct(sample)));
  }

  @Override
  public Assignment assign(QuoteSurvey.Observed sample, Offer offer) {
    if (offer.equals(JOINT)) {
      return ofAllVariables(joint(sample)).publishedPriors();
    }
    if (offer.equals(MEANS)) {
      return ofAllVariables(
          Problem.builder(domains.size(), domains::name)
              .offer(Need.MEANS, () -> mainEffects.of(sample))
              .build());
    }
    return offer.equals(LOGS) ? eachLog(sample) : tables(sample);
  }

  /** Returns a sample as the multivariate model sees it. */
  Variables variables(QuoteSurvey.Observed sample) {
    MultivariateData data =
        new MultivariateData(
            JobDomains.VARIABLES,
            sample.fine().logged().values(),
            sample.smoothed(),
            covariates.patterns(),
            Arrays.stream(sample.domains()).map(covariates::patternOf).toArray());
    return new Joint(data, sample.domains(), covariates);
  }

  private Problem joint(QuoteSurvey.Observed sample) {
    return Problem.builder(domains.size(), domains::name)
        .offer(Need.VARIABLES, () -> variables(sample))
        .logged()
        .build();
  }

  private Assignment ofAllVariables(Problem problem) {
    int[] rowOfLine = new int[truth.length];
    Arrays.setAll(rowOfLine, line -> row(line % VARIABLES, line / VARIABLES));
    return Assignment.ofAnswers(truth.length).add(problem, rowOfLine);
  }

  /** A variable's problem has the sampled domains, and then an unsampled row for each pattern. */
  private Assignment eachLog(QuoteSurvey.Observed sample) {
    MultivariateData joint = variables(sample).data();
    int[] sampled = sample.domains();
    int width = sampled.length + joint.patterns().rows();
    DesignMatrix x =
        joint
            .patterns()
            .select(
                IntStream.concat(
                        Arrays.stream(joint.patternOf()),
                        IntStream.range(0, joint.patterns().rows()))
                    .toArray());
    IntFunction<String> names =
        row ->
            row < sampled.length
                ? domains.name(sampled[row])
                : "pattern-" + (row - sampled.length + 1);
    Assignment assignment =
        Assignment.ofAnswers(VARIABLES * width).publishedPriors().mostDraws(MOST_DRAWS);
    int[] answerOfRow = new int[truth.length];
    for (int a = 0; a < VARIABLES; a++) {
      AreaData data =
          new AreaData(
              padded(joint.column(a), width),
              padded(joint.variances(a), width),
              Arrays.copyOf(sample.fine().sizes(), width),
              x,
              DesignMatrix.of(width, false, Map.of()));
      Problem problem =
          Regressions.problem(names, Regressions.ONE_GROUP, data)
              .offer(Need.REGRESSION, () -> Regressions.checked(data))
              .logged()
              .build();
      assignment.add(problem, IntStream.range(a * width, (a + 1) * width).toArray());
      for (int domain = 0; domain < domains.size(); domain++) {
        answerOfRow[row(a, domain)] = a * width + sampled.length + covariates.patternOf(domain);
      }
      for (int i = 0; i < sampled.length; i++) {
        answerOfRow[row(a, sampled[i])] = a * width + i;
      }
    }
    return assignment.then(answers -> spread(answers, answerOfRow));
  }

  private static double[] padded(double[] values, int length) {
    double[] longer = Arrays.copyOf(values, length);
    Arrays.fill(longer, values.length, length, Double.NaN);
    return longer;
  }

  private static Estimates spread(Estimates answers, int[] answerOfRow) {
    UnaryOperator<double[]> byRow = column -> Indices.pick(column, answerOfRow);
    Map<String, double[]> columns =
        new LinkedHashMap<>(Answers.withUncertaintyOnly(answers).columns());
    columns.replaceAll((name, column) -> byRow.apply(column));
    return new Estimates(byRow.apply(answers.values()), columns, answers.shortfall());
  }

  /** A script is asked about the sampled domains only. */
  private Assignment tables(QuoteSurvey.Observed sample) {
    Assignment assignment = Assignment.ofAnswers(truth.length);
    for (int a = 0; a < VARIABLES; a++) {
      Sheet areas = areas(sample, a);
      Problem problem =
          Problem.builder(areas.rows(), i -> domains.name(sample.domains()[i]))
              .offer(Need.AREAS, () -> areas)
              .offer(Need.UNITS, sample::quotes)
              .build();
      assignment.add(problem, sampledRows(sample, a));
    }
    return assignment;
  }

  private Sheet areas(QuoteSurvey.Observed sample, int variable) {
    int[] own = sample.domains();
    DomainEstimates fine = sample.fine();
    Sheet areas =
        new Sheet(own.length)
            .text("domain", i -> domains.name(own[i]))
            .text("variable", i -> JobDomains.VARIABLES.get(variable))
            .number("estimate", i -> fine.values()[i][variable])
            .number("variance", i -> fine.usableVariance(i, variable))
            .number("n", fine.sizes())
            .number(
                "smoothed_variance",
                i ->
                    sample.smoothedLogVariance(i, variable)
                        * Math.pow(fine.values()[i][variable], 2));
    for (String name : JobDomains.VARIABLES) {
      int a = JobDomains.VARIABLES.indexOf(name);
      areas.number("estimate_" + name, i -> fine.values()[i][a]);
      areas.number("variance_" + name, i -> fine.usableVariance(i, a));
    }
    areas.number("covariance_wage_benefits", i -> fine.covariances()[i][QuoteSurvey.COVARIANCE]);
    for (String name : JobDomains.FACTORS) {
      int factor = JobDomains.FACTORS.indexOf(name);
      areas.text(name, i -> String.valueOf(domains.level(own[i], factor)));
    }
    return areas;
  }

  private Estimates direct(QuoteSurvey.Observed sample) {
    List<int[]> places = new ArrayList<>();
    List<Estimates> parts = new ArrayList<>();
    for (int a = 0; a < VARIABLES; a++) {
      double[] values = new double[sample.domains().length];
      double[] variances = new double[values.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = sample.fine().values()[i][a];
        variances[i] = sample.fine().usableVariance(i, a);
      }
      places.add(sampledRows(sample, a));
      parts.add(Estimates.normal(values, variances));
    }
    return Estimates.gather(truth.length, places, parts);
  }

  private int[] sampledRows(QuoteSurvey.Observed sample, int variable) {
    return Arrays.stream(sample.domains()).map(domain -> row(variable, domain)).toArray();
  }

  private int row(int variable, int domain) {
    return variable * domains.size() + domain;
  }
}
