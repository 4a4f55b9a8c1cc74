package org.saelab.studies.aspep;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.saelab.estimators.composite.GovernmentSurvey;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.Sample;
import org.saelab.studies.engine.Question;

/** One variable of an ASPEP sample, as a user's estimator sees it. */
final class AspepQuestions {
  private AspepQuestions() {}

  static Question of(
      AspepFrame frame,
      GovernmentSurvey.Observed data,
      int variable,
      IntUnaryOperator rowOfDomain,
      int total) {
    GovernmentCensus census = frame.census();
    ClusterRows rows = census.later();
    int functions = census.functions().size();
    int domains = census.states().size() * functions;
    Sample sample = data.sample();
    int[] certainties = frame.design().stratified().certainties();
    int[] draws = sample.draws().toArray();
    int[] units =
        IntStream.concat(Arrays.stream(certainties), Arrays.stream(draws).map(sample::unit))
            .toArray();
    int[] owners =
        IntStream.range(0, units.length)
            .flatMap(i -> IntStream.range(0, rows.rowCount(units[i])).map(row -> i))
            .toArray();
    int[] lines =
        Arrays.stream(units)
            .flatMap(unit -> IntStream.range(rows.start(unit), rows.start(unit + 1)))
            .toArray();
    double[] sizes = new double[domains];
    Arrays.stream(lines).forEach(line -> sizes[rows.firstCell(line) / ClusterRows.WIDTH]++);
    Function<double[], IntToDoubleFunction> column =
        byCell -> domain -> byCell[domain * ClusterRows.WIDTH + variable];
    Sheet areas =
        new Sheet(domains)
            .text("domain", frame::domain)
            .text("variable", domain -> GovernmentCensus.VARIABLES.get(variable))
            .text("group", domain -> census.states().get(domain / functions))
            .number("estimate", column.apply(data.direct()))
            .number("variance", column.apply(data.variances()))
            .number("n", sizes)
            .number("x", column.apply(data.previous()))
            .number("raw", column.apply(data.raw()))
            .number("synthetic", column.apply(data.synthetic()));
    return new Question(
        areas,
        () ->
            Optional.of(
                new Sheet(lines.length)
                    .text("domain", i -> frame.domain(rows.firstCell(lines[i]) / ClusterRows.WIDTH))
                    .text("psu", i -> census.governments().get(units[owners[i]]).id())
                    .number(
                        "weight",
                        i ->
                            owners[i] < certainties.length
                                ? 1
                                : sample.weight(draws[owners[i] - certainties.length]))
                    .number("y", i -> rows.value(lines[i], variable))),
        IntStream.range(0, domains).map(rowOfDomain).toArray(),
        total);
  }
}
