package org.saelab.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BalancedDesignsTest {
  private final UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);

  private double[][] uniform(int columns, int units) {
    return IntStream.range(0, columns)
        .mapToObj(j -> random.doubles(units).toArray())
        .toArray(double[][]::new);
  }

  private static double[] ones(int units) {
    return IntStream.range(0, units).mapToDouble(k -> 1).toArray();
  }

  private int[] draw(Design design) {
    IntStream.Builder units = IntStream.builder();
    design.draw(random, (unit, weight) -> units.add(unit));
    return units.build().toArray();
  }

  /**
   * The columns include the sizes and a dummy. Sixteen are too many for the landing, and 45 are
   * more than the units. At 4.5 standard errors, one run in 500 would fail by chance.
   */
  @ParameterizedTest
  @CsvSource({
    "CUBE, 2, 3, 8000",
    "CUBE, 5, 3, 8000",
    "CUBE, 5, 0, 8000",
    "CUBE, 16, 3, 1000",
    "CUBE, 45, 3, 500",
    "LOCAL_PIVOTAL, 2, 0, 8000",
    "LOCAL_PIVOTAL, 4, 3, 8000"
  })
  void everySampleHasItsSizeAndEveryUnitItsProbability(
      DesignKind kind, int width, double spread, int draws) {
    double[] sizes = random.doubles(40).map(u -> Math.exp(spread * u)).toArray();
    double[][] columns = uniform(width, sizes.length);
    columns[0] = sizes;
    columns[1] = Arrays.stream(columns[1]).map(Math::rint).toArray();
    double[] probabilities = InclusionProbabilities.proportionalTo(sizes, 16);
    Design design = kind.of(sizes, columns, 16);
    int certain = (int) IntStream.range(0, sizes.length).filter(design::isCertain).count();
    int[] counts = new int[sizes.length];
    for (int i = 0; i < draws; i++) {
      int[] units = draw(design);
      assertThat(units.length).isEqualTo(16 - certain);
      Arrays.stream(units).forEach(unit -> counts[unit]++);
    }
    for (int k = 0; k < sizes.length; k++) {
      double p = probabilities[k] % 1;
      assertThat((double) counts[k] / draws)
          .isCloseTo(p, within(4.5 * Math.sqrt(p * (1 - p) / draws)));
    }
  }

  @Test
  void theCubeMeetsWholeNumbersOfCategoriesExactly() {
    double[][] dummies = new double[3][120];
    IntStream.range(0, 90).forEach(k -> dummies[k % 3][k] = 1);
    Design design = DesignKind.CUBE.of(ones(120), dummies, 20);
    for (int i = 0; i < 200; i++) {
      int[] units = draw(design);
      for (double[] dummy : dummies) {
        assertThat(Arrays.stream(units).mapToDouble(k -> dummy[k]).sum()).isEqualTo(5);
      }
    }
  }

  /** A simple random sample would miss a total by the variance of 90 units. */
  @Test
  void theCubeMissesATotalByAboutOneUnit() {
    double[][] columns = uniform(4, 1000);
    Design design = DesignKind.CUBE.of(ones(1000), columns, 100);
    double squares = 0;
    for (int i = 0; i < 200; i++) {
      int[] units = draw(design);
      for (double[] x : columns) {
        double miss = Arrays.stream(units).mapToDouble(k -> x[k]).sum();
        squares += Math.pow(miss - Arrays.stream(x).sum() / 10, 2) / (200 * columns.length);
      }
    }
    assertThat(12 * squares).isLessThan(1.2);
  }

  /** The clusters are far apart only once the second column is standardised. */
  @Test
  void theLocalPivotalMethodTakesItsShareOfEachCluster() {
    double[][] columns = uniform(2, 360);
    for (int k = 0; k < 360; k++) {
      columns[0][k] = 0.1 * columns[0][k] + k % 3;
      columns[1][k] = 1e-6 * (0.1 * columns[1][k] + (k / 3) % 3);
    }
    Design design = DesignKind.LOCAL_PIVOTAL.of(ones(360), columns, 45);
    int exact = 0;
    for (int i = 0; i < 100; i++) {
      int[] counts = new int[9];
      Arrays.stream(draw(design)).forEach(k -> counts[k % 9]++);
      exact += Arrays.stream(counts).allMatch(count -> count == 5) ? 1 : 0;
    }
    assertThat(exact).isEqualTo(100);
  }

  @ParameterizedTest
  @EnumSource(names = {"CUBE", "LOCAL_PIVOTAL"})
  void collinearColumnsAreNamedButSizesAndConstantsAreOrdinary(DesignKind kind) {
    double[][] x = uniform(4, 30);
    List<String> names = List.of("a", "b", "c", "d");
    x[3] = ones(30);
    assertThat(Balance.of(kind, names, x, x[1]).columns()).isSameAs(x);
    Arrays.setAll(x[3], k -> 2 * x[0][k] - x[2][k]);
    assertThatThrownBy(() -> Balance.of(kind, names, x, ones(30)))
        .hasMessageContaining("'d' is a linear combination of 'a' and 'c'");
  }
}
