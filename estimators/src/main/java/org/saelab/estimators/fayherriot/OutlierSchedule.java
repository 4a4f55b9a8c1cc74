package org.saelab.estimators.fayherriot;

import org.jspecify.annotations.Nullable;
import org.saelab.estimators.mcmc.Tuning;

/**
 * Decides how often a chain makes {@link OutlierMoves}, a round of which costs about ten plain
 * sweeps. Data without a far outlier get none, until the chain proves to mix slowly.
 */
final class OutlierSchedule {
  /** With a far outlier, one sweep in so many has a round from the start. */
  private static final int INTERVAL = 8;

  /** The rounds in each sweep, by how often the chain has been found slow. */
  private static final int[] ROUNDS = {0, 1, 3, 9, 27};

  private final LinkingModel linking;
  private final VarianceModel variances;
  private final Memberships members;
  private final @Nullable Mixture mixture;
  private final Tuning tuning;
  private final Outliers outliers;
  private final OutlierMoves moves;
  private int effort;
  private int turn;

  OutlierSchedule(
      LinkingModel linking,
      VarianceModel variances,
      Memberships members,
      @Nullable Mixture mixture,
      Tuning tuning) {
    this.linking = linking;
    this.variances = variances;
    this.members = members;
    this.mixture = mixture;
    this.tuning = tuning;
    outliers = new Outliers(members.labels.length);
    moves = new OutlierMoves(linking, variances, members, outliers, tuning);
  }

  /** Makes the moves that are due in one sweep. */
  void sweep() {
    turn = (turn + 1) % INTERVAL;
    if (turn == 0 && tuning.rate() > 0) {
      outliers.watch(linking, variances, members);
    } else if (turn == 0) {
      moves.remember();
    }
    int rounds = Math.max(ROUNDS[effort], turn == 0 && outliers.anyIsFar() ? 1 : 0);
    for (int round = 0; round < rounds; round++) {
      if (mixture == null) {
        moves.update(1);
      } else {
        mixture.updateConcentration();
        moves.update(mixture.concentration);
      }
    }
  }

  /** Raises the effort, unless it is at its greatest. */
  boolean tryHarder() {
    if (effort == ROUNDS.length - 1) {
      return false;
    }
    effort++;
    moves.learn();
    return true;
  }
}
