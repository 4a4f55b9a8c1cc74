package org.saelab.estimators.indicator;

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
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Fixtures;
import org.saelab.population.table.ReadOptions;
import org.saelab.population.table.Table;
import org.saelab.population.table.TableReader;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.sampling.plan.UnitSample;
import org.saelab.sampling.replicate.Clusters;

class DirectIndicatorsTest {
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
  private DirectIndicators indicators(String domain) {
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
            new Clusters(
                rows,
                psus,
                (p, m) -> 1 - fraction.applyAsDouble(stratumOfPsu[p]) * (1 - m / psuUnits[p])));
    UnitSample entries = new UnitSample(rows, Fixtures.column(units, "weight"), strata);
    return new DirectIndicators(new StagedSample(entries, stages), domains, 2);
  }

  private static void assertRow(Estimates ours, Table expected, int row) {
    assertThat(ours.values()[1])
        .isCloseTo(Fixtures.column(expected, "estimate")[row], withinPercentage(1e-7));
    double se = Fixtures.column(expected, "se")[row];
    if (se > 0) {
      assertThat(ours.columns().get(Estimates.SD)[1])
          .as("row %d", row)
          .isCloseTo(se, withinPercentage(1e-7));
    } else {
      assertThat(ours.columns().get(Estimates.SD)[1]).as("row %d", row).isNaN();
    }
  }

  @Test
  void twoStageTotalsAndMeansEqualThoseOfRsSurveyPackage() {
    Table expected = read("direct.csv");
    assertThat(expected.rowCount()).isEqualTo(18);
    for (int row = 0; row < expected.rowCount(); row++) {
      DirectIndicators sample = indicators(expected.text(row, 0));
      if (expected.text(row, 1).equals("mean")) {
        assertRow(sample.mean(y).estimates(), expected, row);
      } else if (expected.text(row, 1).equals("total")) {
        assertRow(sample.total(y).estimates(), expected, row);
      }
    }
  }

  @Test
  void quantilesHaveWoodruffsStandardErrors() {
    Table expected = read("quantiles.csv");
    assertThat(expected.rowCount()).isEqualTo(30);
    for (int row = 0; row < expected.rowCount(); row++) {
      double share = Double.parseDouble(expected.text(row, 1).substring(1)) / 100;
      assertRow(indicators(expected.text(row, 0)).quantile(y, share).estimates(), expected, row);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "D1", "D2"})
  void jackknifeOfATotalIsItsLinearisedVariance(String domain) {
    DirectIndicators sample = indicators(domain);
    DirectIndicators.Result jackknifed =
        sample.jackknifed(
            y,
            (values, weights) ->
                IntStream.range(0, values.size())
                    .mapToDouble(set -> WeightedIndicators.total(values.get(set), weights.get(set)))
                    .toArray());
    assertThat(jackknifed.variances()[1])
        .isCloseTo(sample.total(y).variances()[1], withinPercentage(1e-7));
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
        differences
            / (2 * Arrays.stream(weights).sum() * WeightedIndicators.total(values, weights));
    assertThat(WeightedIndicators.gini(values, weights)).isCloseTo(expected, within(1e-12));
  }
}
