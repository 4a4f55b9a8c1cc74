package org.saelab.studies.survey;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Indices;
import org.saelab.core.Sheets;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.methods.Regressions;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.spi.CovariateErrors;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.tables.maps.Neighbours;

/**
 * One sample at area level, with a row for each domain, or for each domain and period. A method
 * that knows nothing of periods fits each of them apart.
 *
 * @param table what scripts get; it has the column domain, and perhaps group
 * @param covariateErrors reads them for a method that asks, as only that may be refused for them
 * @param periods null if there are none
 * @param neighbours null if there are none
 */
public record AreaPanel(
    Sheet table,
    AreaData data,
    SampleFacts facts,
    Supplier<CovariateErrors> covariateErrors,
    int @Nullable [] periods,
    @Nullable Neighbours neighbours) {
  private static final String BY_PERIOD = "period";

  /** Returns a study's offers, given what it has beyond estimates with covariates. */
  public static List<Offer> offers(Set<Need<?>> extras, String description) {
    Set<Need<?>> all = new HashSet<>(extras);
    all.addAll(Set.of(Need.AREAS, Need.REGRESSION, Need.GROUPS));
    // Under a design the covariates are the population's, and have no error.
    if (!extras.contains(Need.UNITS)) {
      all.add(Need.COVARIATE_ERRORS);
    }
    if (!extras.contains(Need.PERIODS)) {
      return List.of(new Offer("areas", Set.copyOf(all), description));
    }
    Set<Need<?>> tables = new HashSet<>(all);
    tables.retainAll(Set.of(Need.AREAS, Need.PERIODS));
    Set<Need<?>> apart = new HashSet<>(all);
    apart.remove(Need.PERIODS);
    return List.of(
        new Offer("areas", Set.copyOf(tables), "the direct estimates of all periods"),
        new Offer(BY_PERIOD, Set.copyOf(apart), "one period at a time: " + description),
        new Offer("periods", Set.copyOf(all), "all periods together"));
  }

  public Assignment assign(Offer offer) {
    int[] layers =
        periods != null && offer.name().equals(BY_PERIOD) ? periods : new int[data.rows()];
    Indices.Coding coding = Indices.code(layers.length, row -> layers[row]);
    Assignment assignment = Assignment.ofAnswers(data.rows());
    for (int[] rows : Indices.byCode(coding.codes(), coding.count())) {
      assignment.add(problem(rows), rows);
    }
    return assignment;
  }

  private Problem problem(int[] rows) {
    AreaData own = rows.length == data.rows() ? data : data.select(rows);
    IntFunction<String> domains = i -> table.cell(rows[i], "domain");
    int[] times = periods == null ? new int[rows.length] : Indices.pick(periods, rows);
    Problem.Builder problem =
        Regressions.problem(
                domains,
                table.columns().containsKey("group")
                    ? i -> table.cell(rows[i], "group")
                    : Regressions.ONE_GROUP,
                own)
            .offer(
                Need.AREAS, () -> rows.length == data.rows() ? table : Sheets.select(table, rows))
            .offer(Need.REGRESSION, () -> Regressions.checked(own))
            .offer(Need.COVARIATE_ERRORS, () -> covariateErrors.get().select(rows))
            .offer(Need.SAMPLE_FACTS, () -> facts.select(rows))
            .offer(Need.PROPORTIONS, () -> Regressions.proportions(own, own.sizes()))
            .offer(Need.COVARIANCES, () -> Regressions.independent(own.variances()));
    if (periods != null) {
      problem.offer(Need.PERIODS, () -> times);
    }
    Neighbours links = neighbours;
    if (links != null) {
      problem.offer(Need.NEIGHBOURS, () -> links.ofRows(domains, times));
    }
    return problem.build();
  }
}
