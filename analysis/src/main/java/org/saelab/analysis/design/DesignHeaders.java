package org.saelab.analysis.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.survey.LonePsu;

/**
 * The columns of a design, each a list with commas or null, and the policy for a stratum of one
 * PSU.
 */
public record DesignHeaders(
    @Nullable String strata, @Nullable String psu, @Nullable String fpc, LonePsu lonePsu) {
  /** Units that were drawn one by one, with replacement. */
  public static final DesignHeaders NONE = new DesignHeaders(null, null, null, LonePsu.FAIL);

  /** Returns the options as they would be typed. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>();
    Optional.ofNullable(strata).ifPresent(columns -> flags.addAll(List.of("--strata", columns)));
    Optional.ofNullable(psu).ifPresent(columns -> flags.addAll(List.of("--psu", columns)));
    Optional.ofNullable(fpc).ifPresent(columns -> flags.addAll(List.of("--fpc", columns)));
    if (lonePsu != LonePsu.FAIL) {
      flags.addAll(List.of("--lone-psu", lonePsu.label()));
    }
    return flags;
  }
}
