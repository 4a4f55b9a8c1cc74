package org.saelab.studies.survey;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.population.InputException;
import org.saelab.results.measure.Outcome;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.spi.CovariateErrors;
import org.saelab.tables.maps.Neighbours;

/** A study without a design, whose generator returns each domain's truth and direct estimate. */
record AreaSimulator(
    Function<Streams, SheetColumns> generator,
    Roles roles,
    Domains domains,
    Optional<String> period,
    @Nullable Neighbours neighbours)
    implements Simulator<AreaPanel> {
  private static final String TRUTH = "truth";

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
  public Replicate<AreaPanel> simulate(Streams streams) {
    SheetColumns columns = generator.apply(streams);
    int[] domainOfRow = domains.of(columns, roles.domain());
    int[] times =
        period.map(name -> times(columns, name)).orElseGet(() -> new int[domainOfRow.length]);
    int[] rows = orderedRows(columns, domainOfRow, times);
    UnaryOperator<double[]> byDomain = values -> Indices.pick(values, rows);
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
    Sheet areas =
        new Sheet(rows.length).text("domain", i -> domains.names().get(domainOfRow[rows[i]]));
    int[] periods = period.isEmpty() ? null : Indices.pick(times, rows);
    if (periods != null) {
      areas.number("period", i -> periods[i]);
    }
    groups.ifPresent(group -> areas.text("group", group));
    areas.number("estimate", estimates).number("variance", variances);
    if (columns.has("n")) {
      areas.number("n", sizes);
    }
    SampleFacts facts = facts(columns, rows, estimates);
    covariates.forEach(areas::number);
    errorColumns(columns)
        .forEach(
            (name, column) -> {
              double[] variancesOfName = byDomain.apply(columns.sheet().values(column));
              if (Arrays.stream(variancesOfName).anyMatch(variance -> variance > 0)) {
                areas.number(name + CovariateErrors.SUFFIX, variancesOfName);
              }
            });
    int[] cells = new int[rows.length];
    Arrays.setAll(
        cells,
        i ->
            SurveyScorecard.cell(
                0, !Double.isNaN(estimates[i]), domainOfRow[rows[i]], domains.count()));
    return new Replicate<>(
        new AreaPanel(
            areas, data, facts, () -> covariateErrors(columns, rows), periods, neighbours),
        truth,
        Map.of(Outcome.BASELINE, estimates),
        cells);
  }

  @Override
  public Assignment assign(AreaPanel panel, Offer offer) {
    return panel.assign(offer);
  }

  /** Returns the column of each covariate's variance, by the covariate's name, where it has one. */
  private Map<String, String> errorColumns(SheetColumns columns) {
    Map<String, String> found = new LinkedHashMap<>();
    for (String entry : roles.auxiliary()) {
      // An entry is COLUMN or NAME=COLUMN.
      String[] sides = entry.split("=", 2);
      String column = sides[sides.length - 1] + CovariateErrors.SUFFIX;
      if (columns.has(column)) {
        found.put(sides[0], column);
      }
    }
    return found;
  }

  private CovariateErrors covariateErrors(SheetColumns columns, int[] rows) {
    Map<String, double[]> variances = new LinkedHashMap<>();
    errorColumns(columns)
        .forEach(
            (name, column) -> {
              // This refuses a missing number, which amounts takes.
              columns.numbers(column);
              variances.put(name, amounts(columns, column, rows));
            });
    if (variances.isEmpty()) {
      throw new InputException(CovariateErrors.ABSENT);
    }
    return new CovariateErrors(variances);
  }

  /** A generator may return n, df and units, and mark rows as exact or smoothed with a 1. */
  private static SampleFacts facts(SheetColumns columns, int[] rows, double[] estimates) {
    double[] unknown = amounts(columns, "", rows);
    double[] exact = amounts(columns, "exact", rows);
    double[] smoothed = amounts(columns, "smoothed", rows);
    boolean[] isExact = new boolean[rows.length];
    boolean[] isSmoothed = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      isExact[i] = exact[i] == 1 && !Double.isNaN(estimates[i]);
      isSmoothed[i] = smoothed[i] == 1;
    }
    return new SampleFacts(
        SampleFacts.Kind.UNKNOWN,
        amounts(columns, "n", rows),
        unknown,
        amounts(columns, "df", rows),
        unknown,
        amounts(columns, "units", rows),
        isExact,
        isSmoothed);
  }

  /** Returns some rows of a column that cannot be negative, or NaN if there is no such column. */
  private static double[] amounts(SheetColumns columns, String name, int[] rows) {
    double[] all = columns.sheet().values(name);
    for (int row : rows) {
      if (all[row] < 0) {
        throw columns.error(row, name, "the number is negative");
      }
    }
    return Indices.pick(all, rows);
  }

  private static int[] times(SheetColumns columns, String name) {
    double[] values = columns.numbers(name);
    for (int row = 0; row < values.length; row++) {
      if (values[row] != (int) values[row]) {
        throw columns.error(row, name, "a period must be a whole number");
      }
    }
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  /** Returns the generator's rows in the order of the domains, and within each by period. */
  private int[] orderedRows(SheetColumns columns, int[] domainOfRow, int[] times) {
    int[] rows = IntStream.range(0, times.length).toArray();
    IntArrays.stableSort(
        rows,
        (a, b) ->
            domainOfRow[a] == domainOfRow[b]
                ? Integer.compare(times[a], times[b])
                : Integer.compare(domainOfRow[a], domainOfRow[b]));
    BitSet seen = new BitSet();
    for (int i = 0; i < rows.length; i++) {
      if (seen.get(domainOfRow[rows[i]]) && times[rows[i]] == times[rows[i - 1]]) {
        throw columns.error(
            rows[i],
            roles.domain(),
            period.isPresent()
                ? "the domain is repeated in one period"
                : "the domain is repeated, and without a design each has one row");
      }
      seen.set(domainOfRow[rows[i]]);
    }
    if (seen.cardinality() < domains.count()) {
      throw new InputException(
          columns.source()
              + ": the domain '"
              + domains.names().get(seen.nextClearBit(0))
              + "' has no row. Give it a missing estimate to leave it unsampled.");
    }
    return rows;
  }
}
