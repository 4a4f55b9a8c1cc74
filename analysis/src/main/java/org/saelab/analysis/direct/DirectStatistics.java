package org.saelab.analysis.direct;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.survey.DirectEstimates;
import org.saelab.estimators.survey.DirectEstimator;
import org.saelab.estimators.survey.DirectIntervals;
import org.saelab.estimators.survey.DomainEstimates;
import org.saelab.estimators.survey.DomainSums;
import org.saelab.estimators.survey.Products;
import org.saelab.estimators.survey.SurveyEstimates;
import org.saelab.estimators.survey.Units;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Codes;

/** Works out the statistic that the direct command is asked for. */
record DirectStatistics(
    DirectRequest request,
    SurveyColumns columns,
    Units.Source sample,
    SurveyEstimates.Method variances,
    Consumer<String> warnings) {
  /** A survey file does not give its domains' populations. */
  private static final double[] NO_POPULATIONS = {};

  DirectTable estimate() {
    return switch (request.statistic()) {
      case TOTAL -> byVariable(sample, isBinary -> SampleFacts.Kind.TOTAL);
      case RATIO -> byVariable(sample, isBinary -> SampleFacts.Kind.RATIO);
      case MEAN -> byVariable(sample.map(Units::forMeans), indicator()::sampleKind);
      case HEADCOUNT, POVERTY_GAP -> {
        Statistic poverty = indicator();
        yield byVariable(sample.map(units -> units.forStatistic(poverty)), poverty::sampleKind);
      }
      case PROPORTION -> proportions();
      case QUANTILE -> quantiles();
      case GINI -> {
        refuseSmoothing("the Gini index");
        DirectEstimator.Indicators found = estimator().gini(indicator());
        yield withoutCovariances(
            List.of("gini"), found.byIndicator(), found.linearised(), /* isByIndicator= */ false);
      }
    };
  }

  private Statistic indicator() {
    return Statistic.named(
        request.statistic().label(), "statistic", () -> request.line().orElseThrow());
  }

  private DirectEstimator estimator() {
    return new DirectEstimator(sample, variances, NO_POPULATIONS, request.isTextbook());
  }

  /** Takes the kind of statistic that a variable gives, by whether it is always 0 or 1. */
  private DirectTable byVariable(Units.Source units, Function<Boolean, SampleFacts.Kind> kinds) {
    Products products = Products.all(request.y().size());
    SurveyEstimates estimates = variances.estimate(units, products);
    List<DirectEstimates> found = each(estimates, kinds);
    DomainEstimates matrices = estimates.asMatrices();
    if (!request.smoothBy().isEmpty()) {
      ProjectedVariances smoothed =
          new ProjectedVariances(
              request,
              columns,
              matrices,
              found,
              variances.estimate(units.map(this::inHighLevelDomains), products));
      matrices = smoothed.matrices();
      found = smoothed.byVariable();
    }
    return new DirectTable(
        series(request.y(), found, estimates),
        /* isByIndicator= */ false,
        matrices.covariances(),
        estimates.emptyReplicates(),
        request.isTextbook());
  }

  private Units inHighLevelDomains(Units units) {
    int[] parents = columns.domains.parents();
    return units.withDomains(
        Arrays.stream(units.domains())
            .map(domain -> domain == Units.NONE ? domain : parents[domain])
            .toArray());
  }

  private static List<DirectEstimates> each(
      SurveyEstimates estimates, Function<Boolean, SampleFacts.Kind> kinds) {
    List<DirectEstimates> found = new ArrayList<>();
    for (int a = 0; a < estimates.products().variables(); a++) {
      int variable = a;
      SampleFacts.Kind kind =
          kinds.apply(estimates.sums().stream().allMatch(sums -> sums.isBinary(variable)));
      found.add(
          DirectEstimates.of(
              estimates, a, estimates.design().facts(kind, estimates.sums(), NO_POPULATIONS)));
    }
    return found;
  }

  /**
   * The design effect compares with sampling without replacement, if the weights tell the
   * population's size.
   */
  private List<DirectTable.Series> series(
      List<String> names, List<DirectEstimates> found, SurveyEstimates linear) {
    boolean areRelative =
        (columns.weights.areRelative() && request.design().fpc() == null)
            || (!request.isTextbook() && countNoPopulation(linear.sums()));
    boolean hasEffects = !request.statistic().ranksUnits();
    List<DirectTable.Series> series = new ArrayList<>();
    for (int a = 0; a < found.size(); a++) {
      double[] simple = new double[hasEffects ? linear.sums().size() : 0];
      for (int d = 0; d < simple.length; d++) {
        DomainSums sums = linear.sums().get(d);
        simple[d] = sums.simpleVariance(a) * (areRelative ? 1 : 1 - sums.size() / sums.weights());
      }
      Estimates intervals =
          request.isTextbook()
              ? DirectIntervals.textbook(found.get(a))
              : DirectIntervals.of(
                  found.get(a), request.statistic() == DirectRequest.Statistic.POVERTY_GAP);
      series.add(new DirectTable.Series(names.get(a), found.get(a), intervals, simple));
    }
    return series;
  }

  /** Weights that add up to less than a domain's sample are no counts of its population. */
  private boolean countNoPopulation(List<DomainSums> domains) {
    return columns.weights.areOftenBelowOne()
        || domains.stream()
            .anyMatch(
                sums ->
                    sums.size() > 1
                        && sums.weights() > 0
                        && sums.weights() < (1 - 1e-9) * sums.size());
  }

  private DirectTable proportions() {
    // The levels are known only after a pass.
    sample.forEach(units -> {});
    List<Categories> variables = columns.categories;
    if (variables.stream().allMatch(Categories::isLogical)) {
      return byVariable(
          sample.map(
              units -> {
                double[][] y = new double[variables.size()][];
                Arrays.setAll(y, a -> variables.get(a).values(units.y()[a]));
                return units.withVariables(y).forMeans();
              }),
          isBinary -> SampleFacts.Kind.PROPORTION);
    }
    refuseSmoothing("the levels of a categorical variable");
    record Level(int variable, int number) {}
    List<Level> levels = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int a = 0; a < variables.size(); a++) {
      String header = request.y().get(a);
      List<String> labels = variables.get(a).names();
      Codes.twinsByZeros(labels)
          .ifPresent(
              twins ->
                  warnings.accept(
                      columns.shape.name() + ", column '" + header + "': " + twins + "."));
      for (int level : variables.get(a).sorted()) {
        levels.add(new Level(a, level));
        names.add((variables.size() == 1 ? "" : header + "=") + labels.get(level));
      }
    }
    Units.Source indicators =
        sample.map(
            units -> {
              double[][] y = new double[levels.size()][];
              Arrays.setAll(
                  y,
                  i ->
                      Arrays.stream(units.y()[levels.get(i).variable()])
                          .map(level -> level == levels.get(i).number() ? 1 : 0)
                          .toArray());
              return units.withVariables(y).forMeans();
            });
    SurveyEstimates shares = variances.estimate(indicators, Products.variances(levels.size()));
    List<DirectEstimates> found = each(shares, isBinary -> SampleFacts.Kind.PROPORTION);
    return withoutCovariances(names, found, shares, /* isByIndicator= */ true);
  }

  private DirectTable quantiles() {
    refuseSmoothing("quantiles");
    List<Statistic> quantiles = new ArrayList<>();
    for (double q : request.quantiles().isEmpty() ? List.of(0.5) : request.quantiles()) {
      String percent = BigDecimal.valueOf(q).movePointRight(2).stripTrailingZeros().toPlainString();
      quantiles.add(Statistic.of("q" + percent, Statistic.Kind.QUANTILE, q));
    }
    DirectEstimator.Indicators found = estimator().quantiles(quantiles);
    List<String> names = quantiles.stream().map(Statistic::name).toList();
    return withoutCovariances(
        names, found.byIndicator(), found.linearised(), /* isByIndicator= */ true);
  }

  private DirectTable withoutCovariances(
      List<String> names,
      List<DirectEstimates> found,
      SurveyEstimates linear,
      boolean isByIndicator) {
    return new DirectTable(
        series(names, found, linear),
        isByIndicator,
        new double[0][],
        linear.emptyReplicates(),
        request.isTextbook());
  }

  private void refuseSmoothing(String what) {
    if (!request.smoothBy().isEmpty()) {
      throw new InputException("--smooth-by does not apply to " + what + ".");
    }
  }
}
