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
final class DirectStatistics {
  /** A survey file does not give its domains' populations. */
  private static final double[] NO_POPULATIONS = {};

  private final DirectRequest request;
  private final DirectOptions options;
  private final SurveyFile file;
  private final Units.Source sample;
  private final SurveyEstimates.Method variances;
  private final Consumer<String> warnings;

  DirectStatistics(
      DirectRequest request,
      DirectOptions options,
      SurveyFile file,
      Units.Source sample,
      SurveyEstimates.Method variances,
      Consumer<String> warnings) {
    this.request = request;
    this.options = options;
    this.file = file;
    this.sample = sample;
    this.variances = variances;
    this.warnings = warnings;
  }

  DirectTable estimate() {
    return switch (request.target().statistic()) {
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
        yield nonlinear(estimator().gini(indicator()), List.of("gini"), /* isByIndicator= */ false);
      }
    };
  }

  private Statistic indicator() {
    return Statistic.named(
        request.target().statistic().label(), "statistic", () -> options.line().orElseThrow());
  }

  private DirectEstimator estimator() {
    return new DirectEstimator(sample, variances, NO_POPULATIONS, options.isTextbook());
  }

  /** Takes the kind of statistic that a variable gives, by whether it is always 0 or 1. */
  private DirectTable byVariable(Units.Source units, Function<Boolean, SampleFacts.Kind> kinds) {
    Products products = Products.all(request.target().variables().size());
    SurveyEstimates estimates = variances.estimate(units, products);
    List<DirectEstimates> found = each(estimates, kinds);
    DomainEstimates matrices = estimates.asMatrices();
    if (!request.smoothBy().isEmpty()) {
      ProjectedVariances smoothed =
          new ProjectedVariances(
              request,
              options,
              file,
              matrices,
              found,
              variances.estimate(units.map(this::inHighLevelDomains), products));
      matrices = smoothed.matrices();
      found = smoothed.byVariable();
    }
    return new DirectTable(
        series(request.target().variables(), found, estimates),
        /* isByIndicator= */ false,
        matrices.covariances(),
        estimates.emptyReplicates(),
        options.isTextbook());
  }

  private Units inHighLevelDomains(Units units) {
    int[] parents = file.domains().parents();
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
        file.hasRelativeWeights() || (!options.isTextbook() && countNoPopulation(linear.sums()));
    boolean hasEffects = !request.target().statistic().ranksUnits();
    List<DirectTable.Series> series = new ArrayList<>();
    for (int a = 0; a < found.size(); a++) {
      double[] simple = new double[hasEffects ? linear.sums().size() : 0];
      for (int d = 0; d < simple.length; d++) {
        DomainSums sums = linear.sums().get(d);
        simple[d] = sums.simpleVariance(a) * (areRelative ? 1 : 1 - sums.size() / sums.weights());
      }
      Estimates intervals =
          options.isTextbook()
              ? DirectIntervals.textbook(found.get(a))
              : DirectIntervals.of(
                  found.get(a),
                  request.target().statistic() == DirectRequest.Statistic.POVERTY_GAP);
      series.add(new DirectTable.Series(names.get(a), found.get(a), intervals, simple));
    }
    return series;
  }

  /** Weights that add up to less than a domain's sample are no counts of its population. */
  private boolean countNoPopulation(List<DomainSums> domains) {
    return file.hasManyWeightsBelowOne()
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
    List<Categories> variables = file.categories();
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
      String header = request.target().variables().get(a);
      List<String> labels = variables.get(a).names();
      Codes.twinsByZeros(labels)
          .ifPresent(
              twins ->
                  warnings.accept(
                      file.shape().name() + ", column '" + header + "': " + twins + "."));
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
    return new DirectTable(
        series(names, each(shares, isBinary -> SampleFacts.Kind.PROPORTION), shares),
        /* isByIndicator= */ true,
        new double[0][],
        shares.emptyReplicates(),
        options.isTextbook());
  }

  private DirectTable quantiles() {
    refuseSmoothing("quantiles");
    List<Statistic> quantiles = new ArrayList<>();
    for (double q : options.probabilities().isEmpty() ? List.of(0.5) : options.probabilities()) {
      String percent = BigDecimal.valueOf(q).movePointRight(2).stripTrailingZeros().toPlainString();
      quantiles.add(Statistic.of("q" + percent, Statistic.Kind.QUANTILE, q));
    }
    return nonlinear(
        estimator().quantiles(quantiles),
        quantiles.stream().map(Statistic::name).toList(),
        /* isByIndicator= */ true);
  }

  private DirectTable nonlinear(
      DirectEstimator.Indicators found, List<String> names, boolean isByIndicator) {
    return new DirectTable(
        series(names, found.byIndicator(), found.linearised()),
        isByIndicator,
        new double[0][],
        found.linearised().emptyReplicates(),
        options.isTextbook());
  }

  private void refuseSmoothing(String what) {
    if (!request.smoothBy().isEmpty()) {
      throw new InputException("--smooth-by does not apply to " + what + ".");
    }
  }
}
