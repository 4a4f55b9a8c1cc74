package org.saelab.population.area;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class EmploymentSeriesTest {
  private final EmploymentSeries series =
      EmploymentSeries.generate(0.01, RandomSource.XO_SHI_RO_256_PP.create(1L));

  @Test
  void eachOfSeventeenIndustriesHasEightDomainsAtLeastAndAYearToEstimate() {
    assertThat(series.domains()).hasSize(17 * 8).doesNotHaveDuplicates();
    assertThat(series.months()).isEqualTo(12);
  }

  @Test
  void levelIsTheSumOfTheDomainsEstablishments() {
    for (int domain = 0; domain < series.domains().size(); domain++) {
      double[] sums = new double[series.levels()[domain].length];
      for (float[] establishment : series.establishments().get(domain)) {
        for (int month = 0; month < sums.length; month++) {
          sums[month] += establishment[month];
        }
      }
      assertThat(series.levels()[domain]).isEqualTo(sums);
    }
  }

  /** Only the noise differs between two establishments. Rounding hardly moves the large ones. */
  @Test
  void growthWithinADomainDiffersByNoiseOfTheStatedSize() {
    List<Double> gaps = new ArrayList<>();
    for (float[][] units : series.establishments()) {
      for (int unit = 0; unit + 1 < units.length; unit += 2) {
        if (Math.min(units[unit][0], units[unit + 1][0]) > 200) {
          gaps.add(
              Math.log(units[unit][1] / units[unit][0])
                  - Math.log(units[unit + 1][1] / units[unit + 1][0]));
        }
      }
    }
    assertThat(gaps).hasSizeGreaterThan(500);
    Moments.assertMean(
        "squared gap", gaps.size(), i -> gaps.get(i) * gaps.get(i), 2 * 0.025 * 0.025);
  }
}
