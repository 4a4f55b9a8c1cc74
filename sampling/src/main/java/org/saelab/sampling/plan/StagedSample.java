package org.saelab.sampling.plan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.sampling.Balance;
import org.saelab.sampling.replicate.Clusters;

/**
 * A sample with all that its variances need. A variance is the sum of one part for each stage.
 *
 * @param stages the first has the primary sampling units (PSUs) in their strata. A second has the
 *     units in their PSUs.
 * @param balance the entries' balancing columns, if the design used any
 */
public record StagedSample(UnitSample entries, List<Clusters> stages, @Nullable Balance balance) {
  public StagedSample(UnitSample entries, List<Clusters> stages) {
    this(entries, stages, null);
  }

  /**
   * Returns a sample of which only the weights, strata and PSUs are known. PSUs are taken as drawn
   * with replacement, but for those whose weights are all 1, which are certainties.
   *
   * @param psus each entry's PSU, numbered from 0 across the strata
   */
  public static StagedSample withReplacement(UnitSample entries, int[] psus) {
    BitSet uncertain = new BitSet();
    for (int i = 0; i < psus.length; i++) {
      if (entries.weights()[i] != 1) {
        uncertain.set(psus[i]);
      }
    }
    int ofCertainties = Arrays.stream(entries.strata()).max().orElse(0) + 1;
    int[] strata = new int[psus.length];
    Arrays.setAll(strata, i -> uncertain.get(psus[i]) ? entries.strata()[i] : ofCertainties);
    return new StagedSample(
        entries, List.of(new Clusters(psus, strata, (h, n) -> h == ofCertainties ? 1 : 0)));
  }
}
