package org.saelab.studies.ncs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.direct.DomainEstimates;
import org.saelab.estimators.fayherriot.multivariate.MultivariateData;
import org.saelab.estimators.fayherriot.multivariate.MultivariateFit;
import org.saelab.estimators.fayherriot.multivariate.MultivariateModel;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.selection.Indicators;
import org.saelab.estimators.selection.Selection;
import org.saelab.population.Indices;
import org.saelab.population.compensation.JobDomains;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Outcome;
import org.saelab.results.measure.Term;
import org.saelab.results.measure.Terms;
import org.saelab.results.table.Sheet;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Experiment;
import org.saelab.studies.engine.Focus;
import org.saelab.studies.engine.Overview;
import org.saelab.studies.engine.Presentation;
import org.saelab.studies.engine.Question;
import org.saelab.studies.engine.Replicate;
import org.saelab.studies.engine.ScenarioResults;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.settings.MultivariateSettings;
import org.saelab.studies.settings.Settings;

/**
 * Row a × domains + d is variable a in plausible domain d. Rows are too many to be scored one by
 * one, so a cell pools a high-level domain's sampled, or unsampled, ones.
 */
final class NcsExperiment implements Experiment<QuoteSurvey.Observed> {
  private static final int PARENTS = JobDomains.DIVISIONS * JobDomains.MAJOR_GROUPS;

  final JobDomains domains;
  final Selection selection;
  final Settings settings;

  /** The distinct rows of covariates, and each plausible domain's among them. */
  final Indices.Coding patterns;

  private final DesignMatrix covariates;
  private final QuoteSurvey survey;
  private final Streams first;
  private final int threads;
  private final double[] truth;
  private final Layout layout;

  NcsExperiment(
      JobDomains domains,
      QuoteSurvey survey,
      Selection selection,
      Settings settings,
      Streams first,
      int threads) {
    this.domains = domains;
    this.survey = survey;
    this.selection = selection;
    this.settings = settings;
    this.first = first;
    this.threads = threads;
    List<Indicators.Term> terms = selection.chosen();
    IntFunction<BitSet> traits =
        domain -> {
          BitSet held = new BitSet();
          IntStream.range(0, terms.size())
              .filter(j -> terms.get(j).holds(factor -> domains.level(domain, factor)))
              .forEach(held::set);
          return held;
        };
    patterns = Indices.code(domains.size(), traits);
    Map<String, double[]> columns = new LinkedHashMap<>();
    terms.forEach(
        term ->
            columns.put(
                name(term),
                Arrays.stream(patterns.firsts())
                    .mapToDouble(
                        domain -> term.holds(factor -> domains.level(domain, factor)) ? 1 : 0)
                    .toArray()));
    covariates = DesignMatrix.of(patterns.count(), true, columns);
    truth =
        DoubleStream.concat(Arrays.stream(domains.truth(0)), Arrays.stream(domains.truth(1)))
            .toArray();
    layout =
        Layout.of(
            IntStream.range(0, 4 * PARENTS)
                .mapToObj(
                    cell ->
                        new Layout.Cell(
                            JobDomains.VARIABLES.get(cell / (2 * PARENTS)),
                            "d"
                                + cell % PARENTS / JobDomains.MAJOR_GROUPS
                                + "-g"
                                + cell % JobDomains.MAJOR_GROUPS
                                + (cell / PARENTS % 2 == 0 ? "-sampled" : "-unsampled")))
                .toList(),
            new TreeMap<>(
                Map.<String, IntPredicate>of(
                    "sampled",
                    cell -> cell / PARENTS % 2 == 0,
                    "unsampled",
                    cell -> cell / PARENTS % 2 == 1)));
  }

  static String name(Indicators.Term term) {
    return term.name((factor, level) -> JobDomains.FACTORS.get(factor) + "=" + level);
  }

  @Override
  public Focus focus() {
    return new Focus("wage", "sampled", "rrmse");
  }

  @Override
  public Layout layout() {
    return layout;
  }

  /** The measures that need one domain's errors over the replicates are left out. */
  @Override
  public List<Measure> measures() {
    Function<Outcome, IntToDoubleFunction> relative =
        outcome -> row -> (outcome.estimates()[row] - outcome.truth()[row]) / outcome.truth()[row];
    return Stream.concat(
            Measures.COMMON.stream()
                .filter(
                    measure ->
                        measure.name().matches("bias|mad|mse|rmse|rmse_ratio|coverage|length")),
            Stream.of(
                Measure.pooled(
                    "relative_bias",
                    s -> s[0] / s[1],
                    Term.of("relative", List.of(), relative),
                    Terms.COUNT),
                Measure.pooled(
                    "rrmse",
                    s -> Math.sqrt(s[0] / s[1]),
                    Term.of(
                        "relative_squared",
                        List.of(),
                        relative.andThen(error -> row -> Math.pow(error.applyAsDouble(row), 2))),
                    Terms.COUNT)))
        .toList();
  }

  @Override
  public List<Contender<QuoteSurvey.Observed>> contenders() {
    return List.of(
        Contender.of("direct", (sample, random) -> direct(sample)),
        Contender.of(
            "fh-multivariate",
            (sample, random) -> estimates(sample, List.of(model(data(sample))), random)),
        Contender.of(
            "fh-univariate",
            (sample, random) ->
                estimates(
                    sample,
                    List.of(model(data(sample).only(0)), model(data(sample).only(1))),
                    random)),
        Contender.of(
            "fh-multivariate-eb",
            (sample, random) ->
                estimates(sample, List.of(model(data(sample)).withFixedSlopes(random)), random)));
  }

  private int[] rows(QuoteSurvey.Observed sample, int variable) {
    return Arrays.stream(sample.domains())
        .map(domain -> variable * domains.size() + domain)
        .toArray();
  }

  private Estimates direct(QuoteSurvey.Observed sample) {
    return Estimates.gather(
        truth.length,
        List.of(rows(sample, 0), rows(sample, 1)),
        IntStream.range(0, 2)
            .mapToObj(
                a ->
                    Estimates.normal(
                        Arrays.stream(sample.fine().values()).mapToDouble(row -> row[a]).toArray(),
                        IntStream.range(0, sample.domains().length)
                            .mapToDouble(i -> sample.fine().usableVariance(i, a))
                            .toArray()))
            .toList());
  }

  private MultivariateData data(QuoteSurvey.Observed sample) {
    return new MultivariateData(
        JobDomains.VARIABLES,
        sample.fine().logged().values(),
        sample.smoothed(),
        covariates,
        Arrays.stream(sample.domains()).map(domain -> patterns.codes()[domain]).toArray());
  }

  private MultivariateModel model(MultivariateData data) {
    return new MultivariateModel(data, MultivariateSettings.options(settings, false, true));
  }

  private Estimates estimates(
      QuoteSurvey.Observed sample, List<MultivariateModel> models, UniformRandomProvider random) {
    List<Marginal> rows = new ArrayList<>(truth.length);
    String shortfall = null;
    for (MultivariateModel model : models) {
      MultivariateFit fit = new MultivariateFit(model, ChainPlan.STUDY, random);
      rows.addAll(marginals(sample, fit));
      shortfall = shortfall == null ? fit.posterior().shortfall() : shortfall;
    }
    return Posterior.estimates(rows, shortfall);
  }

  /** Returns the summaries of every plausible domain, variable after variable. */
  List<Marginal> marginals(QuoteSurvey.Observed sample, MultivariateFit fit) {
    int m = fit.data().variables().size();
    Map<Integer, Marginal> predictions =
        fit.predict(IntStream.range(0, patterns.count()).toArray());
    List<Marginal> targets = fit.posterior().targets();
    return IntStream.range(0, m * domains.size())
        .mapToObj(
            row -> {
              int place = Arrays.binarySearch(sample.domains(), row % domains.size());
              return place >= 0
                  ? targets.get(place * m + row / domains.size())
                  : Objects.requireNonNull(
                      predictions.get(
                          patterns.codes()[row % domains.size()] * m + row / domains.size()));
            })
        .toList();
  }

  @Override
  public Replicate<QuoteSurvey.Observed> simulate(Streams streams) {
    QuoteSurvey.Observed sample = survey.draw(streams.shared("sample"));
    double[] direct = direct(sample).values();
    return new Replicate<>(
        sample,
        truth,
        Map.of(Outcome.BASELINE, direct),
        IntStream.range(0, truth.length)
            .map(
                row ->
                    (2 * (row / domains.size()) + (Double.isNaN(direct[row]) ? 1 : 0)) * PARENTS
                        + domains.parent(row % domains.size()))
            .toArray());
  }

  @Override
  public int keptReplicates() {
    return 0;
  }

  /** A user's estimator is asked about the sampled domains only. */
  @Override
  public List<Question> questions(QuoteSurvey.Observed sample) {
    int[] own = sample.domains();
    DomainEstimates fine = sample.fine();
    return IntStream.range(0, 2)
        .mapToObj(
            a -> {
              Sheet areas =
                  new Sheet(own.length)
                      .text("domain", i -> domains.name(own[i]))
                      .text("variable", i -> JobDomains.VARIABLES.get(a))
                      .number("estimate", i -> fine.values()[i][a])
                      .number("variance", i -> fine.usableVariance(i, a))
                      .number("n", fine.sizes())
                      .number(
                          "smoothed_variance",
                          i -> sample.smoothed()[i][3 * a] * Math.pow(fine.values()[i][a], 2));
              IntStream.range(0, 2)
                  .forEach(
                      b ->
                          areas
                              .number(
                                  "estimate_" + JobDomains.VARIABLES.get(b),
                                  i -> fine.values()[i][b])
                              .number(
                                  "variance_" + JobDomains.VARIABLES.get(b),
                                  i -> fine.usableVariance(i, b)));
              areas.number("covariance_wage_benefits", i -> fine.covariances()[i][1]);
              IntStream.range(0, JobDomains.FACTORS.size())
                  .forEach(
                      factor ->
                          areas.text(
                              JobDomains.FACTORS.get(factor),
                              i -> String.valueOf(domains.level(own[i], factor))));
              return new Question(
                  areas, () -> Optional.of(sample.quotes()), rows(sample, a), truth.length);
            })
        .toList();
  }

  @Override
  public Presentation present(List<ScenarioResults> results) {
    Presentation all = Presentation.empty();
    for (ScenarioResults one : results) {
      JobDomains.VARIABLES.forEach(
          variable ->
              all.headline()
                  .add(
                      Overview.accuracy(
                          one,
                          variable,
                          variable,
                          List.of("sampled", "unsampled"),
                          List.of("bias", "rmse", "rrmse", "coverage", "length"),
                          "A direct estimate has an interval only where its replicate variance is"
                              + " positive.")));
    }
    if (results.get(0).estimators().contains("fh-multivariate")) {
      QuoteSurvey.Observed sample = survey.draw(first.shared("sample"));
      new NcsTables(
              this,
              sample,
              new MultivariateFit(
                  model(data(sample)),
                  new ChainPlan(2, 600, ChainPlan.MOST_DRAWS, false, threads),
                  first.shared("validation")),
              first.shared("checks"))
          .addTo(all);
    }
    return all;
  }
}
