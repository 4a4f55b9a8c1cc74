package org.saelab.results.comparison;

import java.util.Locale;
import java.util.Optional;
import org.saelab.results.measure.Figure;

/** Our figure beside a published one, with the verdict and its reason. */
public record Comparison(PublishedCell published, Figure ours, Verdict verdict, String reason) {
  private static final double STANDARD_ERRORS = 3;

  /** The three things that can be said of a published cell. */
  public enum Verdict {
    AGREES,
    DIFFERS,
    NOT_COMPARABLE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * Judges a cell. It agrees within three combined standard errors plus its rounding. The paper's
   * standard error is taken to be ours, rescaled to its number of replicates.
   *
   * @param knownCause why the cell would differ, if that is known
   */
  public static Comparison judge(PublishedCell cell, Figure ours, Optional<String> knownCause) {
    if (Double.isNaN(ours.value())) {
      return notComparable(cell, ours, "this run has no such figure");
    }
    if (Double.isNaN(ours.mcse())) {
      return notComparable(cell, ours, "too few replicates for a standard error");
    }
    double combined = ours.mcse() * Math.sqrt(1 + (double) ours.replicates() / cell.replicates());
    if (Math.abs(ours.value() - cell.value())
        <= STANDARD_ERRORS * combined + cell.rounding() * (1 + 1e-9)) {
      return new Comparison(
          cell, ours, Verdict.AGREES, "within three combined standard errors and rounding");
    }
    return new Comparison(cell, ours, Verdict.DIFFERS, knownCause.orElse("unexplained"));
  }

  public static Comparison notComparable(PublishedCell cell, Figure ours, String reason) {
    return new Comparison(cell, ours, Verdict.NOT_COMPARABLE, reason);
  }
}
