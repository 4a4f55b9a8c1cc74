package org.saelab.estimators.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.Fixtures;
import org.saelab.estimators.algebra.Sums;
import org.saelab.estimators.indicator.SortedValues;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.sampling.replicate.Clusters;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

class DirectEstimatorTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("saelab.root"), "reference/baselines/two-stage");

  private final Table units = read("sample.csv");
  private final double[] y = Fixtures.column(units, "y");

  private static Table read(String name) {
    return TableReader.of(ReadOptions.DETECT, warning -> {})
        .read(FOLDER.resolve(name), List.of("domain"));
  }

  private int[] codes(String header) {
    List<String> labels =
        IntStream.range(0, y.length)
            .mapToObj(row -> units.text(row, units.column(header)))
            .toList();
    List<String> distinct = labels.stream().distinct().toList();
    return labels.stream().mapToInt(distinct::indexOf).toArray();
  }

  /** The domain asked for is number 1, and all other units are in number 0. */
  private DirectEstimates estimate(String domain, Statistic statistic) {
    int[] strata = codes("stratum");
    int[] psus = codes("psu");
    double[] stratumPsus = new double[y.length];
    double[] psuUnits = new double[y.length];
    int[] stratumOfPsu = new int[Arrays.stream(psus).max().orElseThrow() + 1];
    int[] domains = new int[y.length];
    for (int row = 0; row < y.length; row++) {
      stratumPsus[strata[row]] = Fixtures.column(units, "stratum_psus")[row];
      psuUnits[psus[row]] = Fixtures.column(units, "psu_units")[row];
      stratumOfPsu[psus[row]] = strata[row];
      domains[row] = domain.equals("all") || domain.equals(units.text(row, 1)) ? 1 : 0;
    }
    IntToDoubleFunction fraction =
        h -> Arrays.stream(stratumOfPsu).filter(one -> one == h).count() / stratumPsus[h];
    int[] rows = IntStream.range(0, y.length).toArray();
    List<Clusters> stages =
        List.of(
            new Clusters(psus, strata, (h, n) -> fraction.applyAsDouble(h)),
            new Clusters(rows, psus, (p, m) -> m / psuUnits[p]));
    UnitSample entries = new UnitSample(rows, Fixtures.column(units, "weight"), strata);
    UnitDesign design = UnitDesign.of(new StagedSample(entries, stages), LonePsu.FAIL);
    return new DirectEstimator(
            design.units(domains, entries.weights(), y).asSource(),
            design.linearisation(),
            new double[0],
            /* isTextbook= */ false)
        .estimate(statistic, statistic.sampleKind(false));
  }

  private static Statistic named(String name) {
    return Statistic.named(name, "indicator", () -> 0);
  }

  private static void assertRow(DirectEstimates ours, Table expected, int row) {
    assertThat(ours.values()[1])
        .isCloseTo(Fixtures.column(expected, "estimate")[row], withinPercentage(1e-7));
    double se = Fixtures.column(expected, "se")[row];
    if (se > 0) {
      assertThat(Math.sqrt(ours.variances()[1]))
          .as("row %d", row)
          .isCloseTo(se, withinPercentage(1e-7));
    } else {
      assertThat(Math.sqrt(ours.variances()[1])).as("row %d", row).isNaN();
    }
  }

  @Test
  void twoStageTotalsAndMeansEqualThoseOfRsSurveyPackage() {
    Table expected = read("direct.csv");
    assertThat(expected.rowCount()).isEqualTo(18);
    for (int row = 0; row < expected.rowCount(); row++) {
      if (expected.text(row, 1).matches("mean|total")) {
        assertRow(estimate(expected.text(row, 0), named(expected.text(row, 1))), expected, row);
      }
    }
  }

  @Test
  void quantilesHaveWoodruffsStandardErrors() {
    Table expected = read("quantiles.csv");
    assertThat(expected.rowCount()).isEqualTo(30);
    for (int row = 0; row < expected.rowCount(); row++) {
      assertRow(estimate(expected.text(row, 0), named(expected.text(row, 1))), expected, row);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "D1", "D2"})
  void jackknifeOfATotalIsItsLinearisedVariance(String domain) {
    Statistic total = new Statistic("own", Statistic.Kind.OWN, 0, named("total")::ofSamples);

    assertThat(estimate(domain, total).variances()[1])
        .isCloseTo(estimate(domain, named("total")).variances()[1], withinPercentage(1e-7));
  }

  /** W times the slope of the index in a unit's weight is that unit's influence. */
  @Test
  void giniHasTheInfluenceOfItsSlopes() {
    double[] weights = Fixtures.column(units, "weight");
    SortedValues values = SortedValues.of(y, weights);
    for (int unit = 0; unit < y.length; unit += 7) {
      double[] raised = weights.clone();
      raised[unit] += 1e-4;
      double slope =
          (SortedValues.of(y, raised).of(named("gini")) - values.of(named("gini"))) / 1e-4;

      assertThat(values.giniInfluence().applyAsDouble(y[unit]))
          .isCloseTo(values.total() * slope, within(1e-5));
    }
  }

  @Test
  void aQuantileIsAStepInASampleAndInterpolatesInAPopulation() {
    double[] values = {4, 1, 10, 2};

    assertThat(named("q50").ofSamples(List.of(values), List.of(new double[] {3, 3, 3, 3})))
        .containsExactly(2);
    assertThat(named("q50").ofPopulation(values)).isEqualTo(3);
    assertThat(named("q50").stepped().ofPopulation(values)).isEqualTo(2);
  }

  @Property(tries = 100, seed = "1")
  void giniIsHalfTheRelativeMeanDifference(
      @ForAll @Size(min = 1, max = 12) List<@IntRange(min = 1, max = 9) Integer> numbers) {
    double[] values = numbers.stream().mapToDouble(one -> one).toArray();
    double[] weights = IntStream.range(0, values.length).mapToDouble(i -> 0.5 + i % 3).toArray();
    double differences = 0;
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        differences += weights[i] * weights[j] * Math.abs(values[i] - values[j]);
      }
    }
    double expected =
        differences / (2 * Arrays.stream(weights).sum() * Sums.ofProducts(values, weights));
    assertThat(SortedValues.of(values, weights).of(named("gini")))
        .isCloseTo(expected, within(1e-12));
  }
}
