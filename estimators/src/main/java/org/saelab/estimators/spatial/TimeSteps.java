package org.saelab.estimators.spatial;

import java.util.Arrays;
import org.apache.commons.numbers.core.ArithmeticUtils;

/** Each row's period in steps of the periods' common spacing, so that 2020 follows 2015 by one. */
public record TimeSteps(int spacing, int[] times) {
  public static TimeSteps of(int[] periods) {
    int common = 0;
    for (int period : periods) {
      common = ArithmeticUtils.gcd(common, period - periods[0]);
    }
    int spacing = Math.max(1, common);
    return new TimeSteps(
        spacing, Arrays.stream(periods).map(period -> (period - periods[0]) / spacing).toArray());
  }
}
