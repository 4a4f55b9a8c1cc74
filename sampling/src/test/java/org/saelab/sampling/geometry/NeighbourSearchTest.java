package org.saelab.sampling.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeighbourSearchTest {
  /** Few levels make many points coincide. */
  @ParameterizedTest
  @CsvSource({"0, 1", "1, 3", "1, 100000", "2, 2", "2, 20", "2, 100000", "5, 100000"})
  void findsWhatAFullScanFindsAsPointsAreRemoved(int dimensions, int levels) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    int count = 500;
    double[][] columns = new double[dimensions][];
    Arrays.setAll(columns, axis -> random.ints(count, 0, levels).asDoubleStream().toArray());
    KdTree tree = new KdTree(columns, count);
    NeighbourSearch search = new NeighbourSearch(tree, random);
    List<Integer> left = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    while (left.size() > 1) {
      int point = left.remove(random.nextInt(left.size()));
      int found = search.nearest(point);
      double least =
          left.stream()
              .mapToDouble(other -> tree.squaredDistance(point, other))
              .min()
              .orElseThrow();
      assertThat(left.contains(found)).isTrue();
      assertThat(tree.squaredDistance(point, found)).isCloseTo(least, within(1e-9 * least));
      search.remove(point);
      search.remove(found);
      search.restore(found);
    }
    assertThat(search.nearest(left.get(0))).isEqualTo(-1);
  }
}
