package org.saelab.methods;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.mcmc.Posterior;

/** Says in one message why the chains of a fit in several parts are doubtful. */
public final class Shortfalls {
  /** Up to this many parts, the message does not count them. */
  private static final int FEW = 3;

  private Shortfalls() {}

  /** Returns null if every part has converged. */
  public static @Nullable String of(List<Posterior> parts) {
    List<String> missed = new ArrayList<>();
    for (Posterior part : parts) {
      String shortfall = part.shortfall();
      if (shortfall != null) {
        missed.add(shortfall);
      }
    }
    if (missed.isEmpty()) {
      return null;
    }
    return parts.size() <= FEW
        ? missed.get(0)
        : missed.size() + " of " + parts.size() + " fits, the first: " + missed.get(0);
  }
}
