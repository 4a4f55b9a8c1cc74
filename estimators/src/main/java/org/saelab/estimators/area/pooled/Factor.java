package org.saelab.estimators.area.pooled;

import java.util.List;

/**
 * A factor with a random effect, such as occupation.
 *
 * @param levels the names of its levels; none if the model has no such effect
 * @param ofSampled each sampled domain's level, or 0 if there are none
 */
public record Factor(List<String> levels, int[] ofSampled) {
  boolean exists() {
    return !levels.isEmpty();
  }

  /** Without a factor, all domains share one level whose effect is 0. */
  int count() {
    return Math.max(1, levels.size());
  }
}
