package org.saelab.studies.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.table.Sheet;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.spi.Means;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.Variables;

/** Writes a study's problem as the file, and the request, that pose the same one. */
final class ProblemFile {
  private final Problem problem;
  private final Sheet table;
  private final FitRequest request;

  private ProblemFile(Problem problem, FitRequest request) {
    this.problem = problem;
    this.request = request;
    table = new Sheet(problem.rows()).text("domain", problem::domain);
  }

  static FitRequest request(SmallAreaMethod method, Problem problem, Path folder) {
    Path file = folder.resolve("problem.csv");
    ProblemFile written =
        new ProblemFile(
            problem, FitRequest.of(method.name(), file, folder.resolve("fit")).report(false));
    if (method.needs().contains(Need.VARIABLES)) {
      written.addVariables(problem.get(Need.VARIABLES));
    } else if (method.needs().contains(Need.MEANS)) {
      written.addMeans(problem.get(Need.MEANS));
    } else {
      written.addAreas(method);
    }
    if (method.needs().contains(Need.GROUPS)) {
      written.table.text("group", row -> problem.get(Need.GROUPS)[row]);
    }
    if (method.needs().contains(Need.COVARIANCES)) {
      written.addCovariances(folder.resolve("covariances.csv"));
    }
    AtomicFiles.csv(file, written.table);
    return written.request;
  }

  private void addAreas(SmallAreaMethod method) {
    Sheet areas = problem.get(Need.AREAS);
    for (Map.Entry<String, Sheet.Column> column : areas.columns().entrySet()) {
      table.text(column.getKey(), row -> areas.cell(row, column.getKey()));
    }
    problem.find(Need.SAMPLE_FACTS).ifPresent(this::addFacts);
    if (method.needs().contains(Need.COUNTS)) {
      addCovariates(
          problem.get(Need.COUNTS).covariates(IntStream.range(0, problem.rows()).toArray()));
    } else if (method.needs().contains(Need.REGRESSION)) {
      addCovariates(
          problem.get(Need.REGRESSION).data(Regression.NoVariance.LEAVE_OUT).covariates());
    }
  }

  private void addFacts(SampleFacts facts) {
    table
        .number("n_eff", facts.kishSizes())
        .number("df", facts.degrees())
        .number("inflation", facts.inflations())
        .text("exact", row -> String.valueOf(facts.isExact()[row]))
        .text("statistic", row -> facts.statistic().label());
  }

  /** The file has the logs' exponentials, so that the transformation is part of the comparison. */
  private void addVariables(Variables variables) {
    MultivariateData data = variables.data();
    int width = data.variables().size();
    assertThat(problem.isLogged() || variables instanceof Means).isTrue();
    request.transform("log");
    for (int a = 0; a < width; a++) {
      double[] y = Arrays.stream(data.column(a)).map(Math::exp).toArray();
      table.number("estimate_" + a, byRow(variables, y));
      for (int b = 0; b <= a; b++) {
        double[] covariances = new double[y.length];
        for (int i = 0; i < y.length; i++) {
          covariances[i] =
              data.covariances()[i][a * width + b] * y[i] * Math.exp(data.estimates()[i][b]);
        }
        table.number(
            a == b ? "variance_" + a : "covariance_" + b + "_" + a, byRow(variables, covariances));
      }
    }
    addCovariates(
        data.patterns()
            .select(IntStream.range(0, problem.rows()).map(variables::patternOf).toArray()));
  }

  private void addMeans(Means means) {
    addVariables(means);
    table
        .number("n_eff", byRow(means, means.effectiveSizes()))
        .text("factor", row -> means.levels().get(means.levelOf(row)));
    request.set("random_effect", "factor");
  }

  private double[] byRow(Variables variables, double[] bySampledArea) {
    return Estimates.gather(
            problem.rows(), List.of(variables.sampled()), List.of(Estimates.of(bySampledArea)))
        .values();
  }

  private void addCovariates(DesignMatrix matrix) {
    DesignMatrix slopes = matrix.withoutIntercept();
    List<String> names = new ArrayList<>();
    for (int j = 0; j < slopes.width(); j++) {
      names.add("covariate" + j);
      table.number(names.get(j), slopes.column(j));
    }
    request.covariates(String.join(",", names)).intercept(matrix.hasIntercept());
  }

  private void addCovariances(Path file) {
    int[] sampled =
        problem.get(Need.REGRESSION).data(Regression.NoVariance.TAKE_AS_EXACT).sampled();
    int size = sampled.length;
    Sheet pairs =
        new Sheet(size * size)
            .text("domain_a", at -> problem.domain(sampled[at / size]))
            .text("domain_b", at -> problem.domain(sampled[at % size]))
            .number("covariance", problem.get(Need.COVARIANCES).matrix(sampled));
    AtomicFiles.csv(file, pairs);
    request.covariance(file);
  }
}
