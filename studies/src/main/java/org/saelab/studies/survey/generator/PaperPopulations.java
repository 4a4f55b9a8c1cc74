package org.saelab.studies.survey.generator;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.population.area.DeviationGenerator;
import org.saelab.population.census.CensusGenerator;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.Government;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.population.employment.EmploymentFrame;
import org.saelab.population.employment.EmploymentGenerator;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Streams;

/** The papers' populations at their printed settings, as tables with domain, y and x. */
final class PaperPopulations {
  private static final int ORDINARY = 95;
  private static final int DEVIATING = 5;

  private PaperPopulations() {}

  /** Gershunskaya and Savitsky's section 4, at b = 0.5 and λ = 8. */
  static Sheet deviation(Streams streams) {
    double[] shifts = new double[ORDINARY + DEVIATING];
    Arrays.fill(shifts, ORDINARY, shifts.length, 3);
    double[] rangeOfX = {5, 10};
    DeviationGenerator.Domains domains =
        new DeviationGenerator(shifts, rangeOfX, 1, 1, 0.5, 8, 3)
            .generate(streams.shared("domains"), streams.shared("variances"));
    return new Sheet(shifts.length)
        .number("domain", d -> d + 1)
        .number("truth", domains.truth())
        .number("estimate", domains.estimates())
        .number("variance", domains.variances())
        .number("x", domains.x());
  }

  /**
   * Molina and Rao's section 7.1: 80 areas of 250 units, with log y = 3 + 0.03 x1 − 0.04 x2 + u +
   * e, σu = 0.15 and σe = 0.5. In area d, x1 ~ Bernoulli(0.3 + 0.5 d / 80) and x2 ~ Bernoulli(0.2);
   * these are the same in every replicate.
   */
  static Sheet molinaRao(Streams streams) {
    int areas = 80;
    int units = 250;
    UniformRandomProvider fixed = new Streams(streams.seed(), "", 1).shared("covariates");
    Variates random = new Variates(streams.shared("population"));
    double[] x1 = new double[areas * units];
    double[] x2 = new double[x1.length];
    double[] y = new double[x1.length];
    for (int area = 0; area < areas; area++) {
      double effect = 0.15 * random.normal();
      for (int unit = area * units; unit < (area + 1) * units; unit++) {
        x1[unit] = fixed.nextDouble() < 0.3 + 0.5 * (area + 1) / areas ? 1 : 0;
        x2[unit] = fixed.nextDouble() < 0.2 ? 1 : 0;
        y[unit] = Math.exp(3 + 0.03 * x1[unit] - 0.04 * x2[unit] + effect + 0.5 * random.normal());
      }
    }
    return new Sheet(y.length)
        .number("domain", unit -> Math.floorDiv(unit, units) + 1)
        .number("x1", x1)
        .number("x2", x2)
        .number("y", y);
  }

  /** Savitsky, Gershunskaya and Crankshaw's Appendix A: y is openings, and x is employment. */
  static Sheet jolts(Streams streams) {
    double[] unitsByType = {39_000, 30_000, 20_000, 10_000, 1000};
    double[] domainsByRegion = {10, 10, 10, 20};
    double[] employmentByClass = {2, 10, 20, 40, 100, 1000};
    double[] sharesByClass = {70, 11, 9, 7, 2, 1};
    EmploymentFrame frame =
        new EmploymentFrame(unitsByType, domainsByRegion, employmentByClass, sharesByClass);
    int[] units = IntStream.range(0, frame.cells()).flatMap(frame::units).toArray();
    boolean drawsEachUnit = true;
    EmploymentGenerator.Population population =
        new EmploymentGenerator(frame, 0.02, 0.3, 0.7, 0.1, 1, drawsEachUnit)
            .generate(units, streams.shared("population"));
    int[] cells = Arrays.stream(units).map(frame::cellOf).toArray();
    IntUnaryOperator domain = unit -> cells[unit] / frame.classes();
    return new Sheet(units.length)
        .number("domain", unit -> domain.applyAsInt(unit) + 1)
        .number("region", unit -> frame.region(domain.applyAsInt(unit)) + 1)
        .number("stratum", unit -> frame.stratum(cells[unit]) + 1)
        .number("predictor", unit -> population.x()[domain.applyAsInt(unit)])
        .number("x", population.unitEmployment())
        .number("y", population.unitOpenings());
  }

  /**
   * A census like Dumbacher and Larsen's, with a row for each government and function of 2012: y is
   * its full-time employment, and x that of 2007.
   */
  static Sheet aspep(Streams streams) {
    GovernmentCensus census =
        CensusGenerator.generate(CensusGenerator.REAL_GOVERNMENTS, streams.shared("census"));
    ClusterRows later = census.later();
    ClusterRows earlier = census.earlier();
    int variable = GovernmentCensus.VARIABLES.indexOf("ft_emp");
    int[] owners = new int[later.start(census.governments().size())];
    double[] before = new double[owners.length];
    for (int unit = 0; unit < census.governments().size(); unit++) {
      for (int row = later.start(unit); row < later.start(unit + 1); row++) {
        owners[row] = unit;
        for (int old = earlier.start(unit); old < earlier.start(unit + 1); old++) {
          before[row] +=
              earlier.firstCell(old) == later.firstCell(row) ? earlier.value(old, variable) : 0;
        }
      }
    }
    IntFunction<Government> government = row -> census.governments().get(owners[row]);
    IntFunction<String> state = row -> census.states().get(government.apply(row).state());
    List<String> functions = census.functions();
    return new Sheet(owners.length)
        .text(
            "domain",
            row ->
                state.apply(row)
                    + "-"
                    + functions.get(later.firstCell(row) / ClusterRows.WIDTH % functions.size()))
        .text("state", state)
        .text("psu", row -> government.apply(row).id())
        .number("x", before)
        .number("y", row -> later.value(row, variable));
  }
}
