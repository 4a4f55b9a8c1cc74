package org.saelab.estimators.count;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.DesignMatrix;

/**
 * Direct estimates of counts, for domains and for the regions and nation that they add up to.
 *
 * @param covariates a row for each area; those of regions and the nation are not used
 */
public record CountData(List<Area> areas, DesignMatrix covariates) {
  /** What an area is. */
  public enum Level {
    DOMAIN,
    REGION,
    NATION
  }

  /**
   * One area in one period.
   *
   * @param time the period, counted in steps of the random walks
   * @param region a domain's region, or a region's own name
   * @param estimate NaN if the area is unsampled
   * @param variance NaN if it is not known
   * @param size the sample size n
   * @param offset the known size of a domain, such as its employment
   */
  public record Area(
      int time,
      Level level,
      String region,
      double estimate,
      double variance,
      double size,
      double offset) {}

  /** Returns the indices of each period's areas, in order of time. */
  public List<int[]> periods() {
    return IntStream.range(0, areas.size())
        .boxed()
        .collect(Collectors.groupingBy(i -> areas.get(i).time(), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(rows -> rows.stream().mapToInt(i -> i).toArray())
        .toList();
  }

  public CountData select(int[] rows) {
    return new CountData(
        Arrays.stream(rows).mapToObj(areas::get).toList(), covariates.select(rows));
  }
}
