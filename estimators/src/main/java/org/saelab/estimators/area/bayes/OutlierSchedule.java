package org.saelab.estimators.area.bayes;

import org.jspecify.annotations.Nullable;
import org.saelab.estimators.mcmc.PastStates;
import org.saelab.estimators.mcmc.Tuning;

/**
 * Decides how often a chain makes {@link OutlierMoves}, a round of which costs about five plain
 * sweeps. Data without a far outlier get none, until the chain proves to mix slowly.
 */
final class OutlierSchedule {
  /** One sweep in so many is watched in warm-up, or remembered after it. */
  private static final int INTERVAL = 8;

  /**
   * With a far outlier there is a round every few sweeps; more rarely where it is one of many
   * domains.
   */
  private static final int DOMAINS_PER_PAUSE = 50;

  /** A mixture needs fewer, as its {@link SuspectMoves} do part of their work. */
  private static final int MIXTURE_PAUSE = 20;

  /**
   * The sweep of warm-up that looks for {@link HiddenOutliers}. A mixture looks again after as many
   * more, as large outliers can hide smaller ones.
   */
  private static final int SEEKING_SWEEP = 20;

  private static final int MIXTURE_LOOKS = 4;

  /** The rounds in each sweep, by how often the chain has been found slow. */
  private static final int[] ROUNDS = {0, 1, 3, 9, 27, 81};

  /** The most rounds times domains in a sweep, which keeps a sweep under some 50 ms. */
  private static final int MOST_WORK = 36_000;

  /** Among more domains than this, no outlier sways the parameters that they share. */
  private static final int MOST_DOMAINS = 12_000;

  private final LinkingModel linking;
  private final VarianceModel variances;
  private final Memberships members;
  private final @Nullable Mixture mixture;
  private final Tuning tuning;
  private final Outliers outliers;
  private final SuspectMoves suspectMoves;
  private final PastStates past;
  private final double[] state;
  private final int pause;

  /** Most chains never make the moves, so their room is made on first use. */
  private @Nullable OutlierMoves moves;

  private @Nullable RivalModes rivals;
  private int effort;
  private long sweeps;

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
    suspectMoves = new SuspectMoves(linking, variances, members, outliers, tuning.variates());
    pause =
        Math.max(
            mixture == null ? INTERVAL : MIXTURE_PAUSE, members.labels.length / DOMAINS_PER_PAUSE);
    state = OutlierMoves.newState(linking);
    past = new PastStates(state.length, tuning.variates());
  }

  /** Makes the moves that are due in one sweep. */
  void sweep() {
    boolean looks = ++sweeps % INTERVAL == 0;
    if (looks && tuning.rate() > 0) {
      outliers.watch(linking, variances, members);
    } else if (looks) {
      OutlierMoves.readState(linking, variances, state);
      past.see(state);
    }
    boolean seeks = tuning.rate() > 0 && sweeps % SEEKING_SWEEP == 0;
    if (mixture != null) {
      if (seeks && sweeps <= MIXTURE_LOOKS * SEEKING_SWEEP) {
        HiddenOutliers.setApart(linking, variances, members);
      }
      suspectMoves.update(mixture.concentration);
    } else if (seeks && sweeps == SEEKING_SWEEP) {
      rivals = RivalModes.seek(linking, variances, members);
    } else if (rivals != null) {
      moves().jump(rivals);
    }
    boolean isDue = sweeps % pause == 0;
    int rounds = Math.max(ROUNDS[effort], isDue && outliers.anyIsFar() && isAffordable(1) ? 1 : 0);
    for (int round = 0; round < rounds; round++) {
      if (mixture == null) {
        moves().update(1);
      } else {
        mixture.updateConcentration();
        moves().update(mixture.concentration);
      }
    }
  }

  private OutlierMoves moves() {
    if (moves == null) {
      moves = new OutlierMoves(linking, variances, members, outliers, past, tuning.variates());
    }
    return moves;
  }

  /** Raises the effort, unless it is at its greatest. */
  boolean tryHarder() {
    if (effort == ROUNDS.length - 1 || !isAffordable(ROUNDS[effort + 1])) {
      return false;
    }
    effort++;
    past.learn();
    return true;
  }

  private boolean isAffordable(int rounds) {
    int domains = members.labels.length;
    return domains <= MOST_DOMAINS && rounds * domains <= MOST_WORK;
  }
}
