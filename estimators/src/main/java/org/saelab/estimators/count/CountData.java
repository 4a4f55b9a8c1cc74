package org.saelab.estimators.count;

import java.util.Arrays;
import java.util.List;
import org.saelab.core.Indices;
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
    int[] times = areas.stream().mapToInt(Area::time).distinct().sorted().toArray();
    int[] codes =
        areas.stream().mapToInt(area -> Arrays.binarySearch(times, area.time())).toArray();
    return List.of(Indices.byCode(codes, times.length));
  }

  public CountData select(int[] rows) {
    return new CountData(
        Arrays.stream(rows).mapToObj(areas::get).toList(), covariates.select(rows));
  }
}
