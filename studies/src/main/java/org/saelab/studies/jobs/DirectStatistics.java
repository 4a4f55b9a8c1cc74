package org.saelab.studies.jobs;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.saelab.estimators.direct.DomainEstimates;
import org.saelab.estimators.internal.survey.DomainSums;
import org.saelab.estimators.internal.survey.Products;
import org.saelab.estimators.internal.survey.SurveyEstimates;
import org.saelab.estimators.internal.survey.Units;
import org.saelab.estimators.internal.survey.Woodruff;
import org.saelab.estimators.variance.VarianceProjection;
import org.saelab.population.InputException;
import org.saelab.population.table.Codes;

/** Works out the statistic that the direct command is asked for. */
final class DirectStatistics {
  private final DirectRequest request;
  private final SurveyFile file;
  private final Units.Source sample;
  private final SurveyEstimates.Method variances;
  private final Consumer<String> warnings;

  DirectStatistics(
      DirectRequest request,
      SurveyFile file,
      Units.Source sample,
      SurveyEstimates.Method variances,
      Consumer<String> warnings) {
    this.request = request;
    this.file = file;
    this.sample = sample;
    this.variances = variances;
    this.warnings = warnings;
  }

  DirectTable estimate(List<Double> quantiles) {
    return switch (request.target().statistic()) {
      case TOTAL, RATIO -> byVariable(sample);
      case MEAN -> byVariable(sample.map(Units::forMeans));
      case PROPORTION -> proportions();
      case QUANTILE -> quantiles(quantiles.isEmpty() ? List.of(0.5) : quantiles);
    };
  }

  private DirectTable byVariable(Units.Source units) {
    Products products = Products.all(request.target().variables().size());
    SurveyEstimates estimates = variances.estimate(units, products);
    double[][] simple = new double[estimates.sums().size()][products.variables()];
    for (int domain = 0; domain < simple.length; domain++) {
      DomainSums sums = estimates.sums().get(domain);
      Arrays.setAll(simple[domain], a -> simpleVariance(sums, a));
    }
    DomainEstimates matrices =
        request.smoothBy().isEmpty()
            ? estimates.asMatrices()
            : smooth(estimates.asMatrices(), units, products);
    return new DirectTable(
        matrices, IntStream.range(0, simple.length).toArray(), List.of(), simple, List.of());
  }

  /**
   * The design effect compares with sampling without replacement, if the weights tell the
   * population's size.
   */
  private double simpleVariance(DomainSums sums, int variable) {
    return sums.simpleVariance(variable)
        * (file.hasRelativeWeights() ? 1 : 1 - sums.size() / sums.weights());
  }

  private DomainEstimates smooth(DomainEstimates fine, Units.Source units, Products products) {
    for (int domain = 0; request.smoothsLogs() && domain < fine.values().length; domain++) {
      for (int a = 0; a < products.variables(); a++) {
        if (fine.values()[domain][a] <= 0) {
          throw new InputException(
              "%s, column '%s': the estimate of the domain '%s' is not positive, so it has no log; use --smooth-plain."
                  .formatted(
                      file.shape().name(),
                      request.target().variables().get(a),
                      file.domains().name(domain)));
        }
      }
    }
    int[] parents = file.domains().parents();
    Units.Source highLevel =
        units.map(
            batch ->
                batch.withDomains(
                    Arrays.stream(batch.domains())
                        .map(domain -> domain == Units.NONE ? domain : parents[domain])
                        .toArray()));
    double[][] smoothed =
        VarianceProjection.smooth(
            variances.estimate(highLevel, products).asMatrices(),
            fine.effectiveSizes(),
            parents,
            request.smoothsLogs());
    return fine.withCovariances(request.smoothsLogs() ? fine.timesProducts(smoothed, 1) : smoothed);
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
              }));
    }
    refuseSmoothing("the levels of a categorical variable");
    record Level(int variable, int number) {}
    List<Level> levels = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int a = 0; a < variables.size(); a++) {
      String header = request.target().variables().get(a);
      List<String> labels = variables.get(a).names();
      Codes.twins(labels)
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
    return byIndicator(
        variances.estimate(indicators, Products.variances(levels.size())), names, List.of());
  }

  private DirectTable quantiles(List<Double> probabilities) {
    refuseSmoothing("quantiles");
    Woodruff.Quantiles found =
        Woodruff.estimate(sample, probabilities.stream().mapToDouble(q -> q).toArray(), variances);
    List<String> names =
        probabilities.stream()
            .map(
                q ->
                    "q"
                        + BigDecimal.valueOf(q)
                            .movePointRight(2)
                            .stripTrailingZeros()
                            .toPlainString())
            .toList();
    return byIndicator(
        found.shares(), names, Arrays.stream(found.values()).flatMap(Arrays::stream).toList());
  }

  private DirectTable byIndicator(
      SurveyEstimates shares, List<String> names, List<Woodruff.Quantile> quantiles) {
    int rows = shares.sums().size() * names.size();
    DomainEstimates estimates =
        new DomainEstimates(
            new double[rows][1],
            new double[rows][1],
            new double[rows],
            new double[rows],
            new double[rows]);
    int[] domains = new int[rows];
    List<String> indicators = new ArrayList<>();
    double[][] simple = new double[rows][1];
    for (int row = 0; row < rows; row++) {
      int domain = row / names.size();
      int indicator = row % names.size();
      DomainSums sums = shares.sums().get(domain);
      domains[row] = domain;
      indicators.add(names.get(indicator));
      estimates.values()[row][0] =
          quantiles.isEmpty() ? sums.estimate(indicator) : quantiles.get(row).estimate();
      estimates.covariances()[row][0] =
          quantiles.isEmpty()
              ? shares.covariances()[domain][indicator]
              : Math.pow(quantiles.get(row).se(), 2);
      estimates.sizes()[row] = sums.size();
      estimates.effectiveSizes()[row] = sums.kishSize();
      estimates.emptyReplicates()[row] = shares.emptyReplicates()[domain];
      simple[row][0] = simpleVariance(sums, indicator);
    }
    return new DirectTable(estimates, domains, indicators, simple, quantiles);
  }

  private void refuseSmoothing(String what) {
    if (!request.smoothBy().isEmpty()) {
      throw new InputException("--smooth-by does not apply to " + what + ".");
    }
  }
}
