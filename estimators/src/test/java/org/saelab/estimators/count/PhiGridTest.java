package org.saelab.estimators.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.algebra.DesignMatrix;

class PhiGridTest {
  /** The moves are exact if ranks and positions are inverses, and the density is the slope. */
  @ParameterizedTest
  @ValueSource(doubles = {0.4, 1, 2, 3.5, 4, 7.99, 8.2, 11.6})
  void ranksAreADistributionFunction(double position) {
    CountData.Area area = new CountData.Area(0, CountData.Level.DOMAIN, "r", 500, 9000, 10, 1);
    CountData data = new CountData(List.of(area), DesignMatrix.of(1, true, Map.of()));
    PhiGrid grid =
        new PhiGrid(
            new Areas(
                new CountModel(CountModel.Kind.CS, data, CountPriors.PUBLISHED, true, false)));
    grid.place(0, -1.2, 0.6, 6, 0.3, 1);
    PhiGrid.Table table = grid.present(0.3, 0.1);
    double[] rank = new double[1];
    double[] later = new double[1];
    double[] density = new double[1];
    double[] found = new double[1];
    double[] densityFound = new double[1];

    table.findRanks(new double[] {position + 1e-6}, later, density);
    table.findRanks(new double[] {position}, rank, density);
    table.findPositions(rank, found, densityFound);

    assertThat(rank[0]).isBetween(0.0, 1.0);
    assertThat(found[0]).isCloseTo(position, within(1e-8));
    assertThat(densityFound[0]).isCloseTo(density[0], within(1e-10));
    assertThat((later[0] - rank[0]) / 1e-6).isCloseTo(2 * density[0], within(1e-6));
  }
}
