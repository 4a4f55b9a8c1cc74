package org.saelab.studies.papers.aspep;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.Sample;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.papers.aspep.composite.GovernmentSurvey;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/** A sample of governments as the tables that scripts get, one variable at a time. */
final class GovernmentAreas {
  static final Offer OFFER =
      new Offer(
          "areas",
          Set.of(Need.AREAS, Need.UNITS),
          "one variable's totals in every state and function, with the earlier census as x");

  private final AspepFrame frame;
  private final GovernmentSurvey.Observed data;
  private final ClusterRows census;

  /**
   * For each sampled pair of government and function: its row of the census, and its government.
   */
  private final int[] lines;

  private final int[] governments;
  private final double[] weights;

  /** The number of those pairs in each domain. */
  private final double[] sizes;

  GovernmentAreas(AspepFrame frame, GovernmentSurvey.Observed data) {
    this.frame = frame;
    this.data = data;
    census = frame.census().later();
    Sample sample = data.sample();
    int[] certainties = frame.design().stratified().certainties();
    int[] draws = sample.draws().toArray();
    int[] units =
        IntStream.concat(Arrays.stream(certainties), Arrays.stream(draws).map(sample::unit))
            .toArray();
    lines = new int[Arrays.stream(units).map(census::rowCount).sum()];
    governments = new int[lines.length];
    weights = new double[lines.length];
    sizes = new double[frame.domains()];
    int next = 0;
    for (int i = 0; i < units.length; i++) {
      double weight = i < certainties.length ? 1 : sample.weight(draws[i - certainties.length]);
      for (int line = census.start(units[i]); line < census.start(units[i] + 1); line++) {
        lines[next] = line;
        governments[next] = units[i];
        weights[next++] = weight;
        sizes[domainOf(line)]++;
      }
    }
  }

  double[] sizes() {
    return sizes;
  }

  /** Returns the assignment of the scored variables, whose answers are the scored rows. */
  Assignment assign(ScoredRows rows) {
    Assignment assignment = Assignment.ofAnswers(rows.count());
    for (int variable : rows.variables()) {
      Problem problem =
          Problem.builder(frame.domains(), frame::domain)
              .offer(Need.AREAS, () -> areas(variable))
              .offer(Need.UNITS, () -> units(variable))
              .build();
      assignment.add(problem, rows.of(variable, IntStream.range(0, frame.domains()).toArray()));
    }
    return assignment;
  }

  private Sheet areas(int variable) {
    Function<double[], IntToDoubleFunction> column =
        byCell -> domain -> byCell[AspepFrame.cell(domain, variable)];
    return new Sheet(frame.domains())
        .text("domain", frame::domain)
        .text("variable", domain -> GovernmentCensus.VARIABLES.get(variable))
        .text("group", frame::state)
        .number("estimate", column.apply(data.direct()))
        .number("variance", column.apply(data.variances()))
        .number("n", sizes)
        .number("x", column.apply(data.previous()))
        .number("raw", column.apply(data.raw()))
        .number("synthetic", column.apply(data.synthetic()));
  }

  private Sheet units(int variable) {
    return new Sheet(lines.length)
        .text("domain", i -> frame.domain(domainOf(lines[i])))
        .text("psu", i -> frame.census().governments().get(governments[i]).id())
        .number("weight", weights)
        .number("y", i -> census.value(lines[i], variable));
  }

  private int domainOf(int line) {
    return census.firstCell(line) / ClusterRows.WIDTH;
  }
}
