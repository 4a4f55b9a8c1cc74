package org.saelab.studies.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.engine.Assignment;
import org.saelab.studies.engine.Contender;
import org.saelab.studies.engine.Offer;
import org.saelab.studies.engine.Replicate;
import org.saelab.studies.engine.Simulator;
import org.saelab.studies.engine.Streams;
import org.saelab.studies.internal.Regressions;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** A study without a design, whose generator returns each domain's truth and direct estimate. */
final class AreaSimulator implements Simulator<List<Observed>> {
  private static final String TRUTH = "truth";

  private final Function<Streams, SheetColumns> generator;
  private final Roles roles;
  private final Domains domains;

  AreaSimulator(Function<Streams, SheetColumns> generator, Roles roles, Domains domains) {
    this.generator = generator;
    this.roles = roles;
    this.domains = domains;
  }

  /** Refuses a population of units, for which the study has forgotten its design. */
  static void requireAreas(SheetColumns columns, Roles roles) {
    if (!columns.has(TRUTH) && !columns.has("estimate") && columns.has(roles.y())) {
      throw new InputException(
          columns.source()
              + ": it returns units, so the study needs a design, such as {name: srs, n: 500}."
              + " Without one, a generator returns a row for each domain, with truth, estimate and"
              + " variance.");
    }
    roles.requireHidden(columns, TRUTH, List.of(roles.group(), Optional.of(roles.domain())));
  }

  @Override
  public Replicate<List<Observed>> simulate(Streams streams) {
    SheetColumns columns = generator.apply(streams);
    int[] rows = rowOfDomain(columns);
    UnaryOperator<double[]> byDomain =
        values -> Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    double[] truth = byDomain.apply(columns.numbers(TRUTH));
    double[] estimates = byDomain.apply(columns.numbersOrGaps("estimate"));
    double[] variances = byDomain.apply(columns.numbersOrGaps("variance"));
    for (int d = 0; d < rows.length; d++) {
      if (variances[d] < 0) {
        throw columns.error(rows[d], "variance", "the variance is negative");
      }
      variances[d] = variances[d] > 0 ? variances[d] : Double.NaN;
    }
    Map<String, double[]> covariates = roles.auxiliary(columns, TRUTH);
    covariates.replaceAll((name, values) -> byDomain.apply(values));
    double[] sizes =
        columns.has("n") ? byDomain.apply(columns.numbers("n")) : new double[rows.length];
    AreaData data =
        new AreaData(
            estimates,
            variances,
            sizes,
            DesignMatrix.of(rows.length, true, covariates),
            DesignMatrix.of(rows.length, false, Map.of()));
    Optional<IntFunction<String>> groups =
        roles.group().map(columns::codes).map(codes -> d -> codes.label(rows[d]));
    Sheet areas = new Sheet(rows.length).text("domain", domains.names()::get);
    groups.ifPresent(group -> areas.text("group", group));
    areas.number("estimate", estimates).number("variance", variances);
    if (columns.has("n")) {
      areas.number("n", sizes);
    }
    covariates.forEach(areas::number);
    Problem problem =
        Regressions.problem(domains.names()::get, groups.orElse(Regressions.ONE_GROUP), data)
            .offer(Need.AREAS, () -> areas)
            .offer(Need.REGRESSION, () -> Regressions.checked(data))
            .offer(Need.COVARIANCES, () -> Regressions.independent(variances))
            .build();
    Observed observed = new Observed(problem, Estimates.normal(estimates, variances));
    return Observed.replicate(List.of(observed), truth, d -> !Double.isNaN(estimates[d]));
  }

  @Override
  public Assignment assign(List<Observed> observed, Offer offer) {
    return Observed.assign(observed);
  }

  @Override
  public List<Contender<List<Observed>>> ownEstimators() {
    return Observed.ownEstimators();
  }

  private int[] rowOfDomain(SheetColumns columns) {
    int[] domainOfRow = domains.of(columns, roles.domain());
    int[] rows = new int[domains.count()];
    Arrays.fill(rows, -1);
    for (int row = 0; row < domainOfRow.length; row++) {
      if (rows[domainOfRow[row]] >= 0) {
        throw columns.error(
            row, roles.domain(), "the domain is repeated, and without a design each has one row");
      }
      rows[domainOfRow[row]] = row;
    }
    for (int d = 0; d < rows.length; d++) {
      if (rows[d] < 0) {
        throw new InputException(
            columns.source()
                + ": the domain '"
                + domains.names().get(d)
                + "' has no row. Give it a missing estimate to leave it unsampled.");
      }
    }
    return rows;
  }
}
