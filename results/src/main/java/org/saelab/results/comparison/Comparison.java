package org.saelab.results.comparison;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Mark;
import org.saelab.results.measure.Figure;

/**
 * Our figure beside a published one, with the verdict and its reason.
 *
 * @param reconstruction the same cell set against a reconstruction that ran in the same study; null
 *     if none did
 */
public record Comparison(
    PublishedCell published,
    Figure ours,
    Verdict verdict,
    String reason,
    @Nullable Comparison reconstruction) {
  /** With fewer replicates, a cell agrees only if its allowance is within {@link #NARROW}. */
  private static final int FEW_REPLICATES = 10;

  /** A share of the published value. */
  private static final double NARROW = 0.1;

  private static final MathContext THREE_DIGITS = new MathContext(3);

  /** What can be said of a published cell. */
  public enum Verdict {
    /** The gap is within what chance and rounding allow. */
    AGREES,
    /** It is not. */
    DIFFERS,
    /** The paper used other data or settings, or the run has no such figure with an error. */
    NOT_COMPARABLE,
    /** The printed method differs, and a reconstruction that ran in the same study agrees. */
    EXPLAINED,
    /** The gap is within what chance allows, but so would a large one be. */
    TOO_FEW_REPLICATES;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', this == TOO_FEW_REPLICATES ? ' ' : '-');
    }
  }

  /** Makes a comparison without a reconstruction. */
  public Comparison(PublishedCell published, Figure ours, Verdict verdict, String reason) {
    this(published, ours, verdict, reason, null);
  }

  /**
   * Judges a cell. It agrees within its rounding plus about three combined standard errors, and
   * more where the replicates are few.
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
    double allowance = Allowance.of(cell, ours);
    if (!(Math.abs(ours.value() - cell.value()) <= allowance)) {
      return new Comparison(cell, ours, Verdict.DIFFERS, knownCause.orElse("unexplained"));
    }
    if (ours.replicates() < FEW_REPLICATES && allowance > NARROW * Math.abs(cell.value())) {
      return new Comparison(
          cell,
          ours,
          Verdict.TOO_FEW_REPLICATES,
          "too few replicates to show even a difference of a tenth");
    }
    String errors =
        ours.replicates() < FEW_REPLICATES
            ? "the combined standard errors that few replicates allow,"
            : "three combined standard errors";
    double byOwnError =
        3 * ours.mcse() * Math.sqrt(1 + (double) ours.replicates() / cell.replicates());
    String basis =
        Math.abs(ours.value() - cell.value()) > byOwnError + cell.rounding() * (1 + 1e-9)
            ? "; the allowance is %s, as this run's own error may be too small"
                .formatted(
                    new BigDecimal(allowance, THREE_DIGITS).stripTrailingZeros().toPlainString())
            : "";
    return new Comparison(cell, ours, Verdict.AGREES, "within " + errors + " and rounding" + basis);
  }

  public static Comparison notComparable(PublishedCell cell, Figure ours, String reason) {
    return new Comparison(cell, ours, Verdict.NOT_COMPARABLE, reason);
  }

  /**
   * Returns this comparison with a reconstruction's figure for the cell. Only a figure that agrees
   * with the paper explains a difference.
   */
  public Comparison beside(String estimator, Figure figure) {
    if (verdict == Verdict.NOT_COMPARABLE) {
      return this;
    }
    Comparison other = judge(published.answeredBy(estimator), figure, Optional.empty());
    if (verdict == Verdict.DIFFERS && other.verdict == Verdict.AGREES) {
      return new Comparison(
          published,
          ours,
          Verdict.EXPLAINED,
          "the reconstruction " + estimator + " agrees with the paper",
          other);
    }
    boolean bothDiffer = verdict == Verdict.DIFFERS && other.verdict == Verdict.DIFFERS;
    return new Comparison(
        published,
        ours,
        verdict,
        bothDiffer ? reason + "; the reconstruction " + estimator + " differs too" : reason,
        other);
  }

  /** Counts the verdicts in words, as "90 agree, 3 differ, 0 not comparable". */
  public static String count(List<Comparison> comparisons) {
    Map<Verdict, Long> counts =
        comparisons.stream()
            .collect(Collectors.groupingBy(Comparison::verdict, Collectors.counting()));
    StringJoiner words = new StringJoiner(", ");
    words.add(counts.getOrDefault(Verdict.AGREES, 0L) + " agree");
    if (counts.containsKey(Verdict.EXPLAINED)) {
      words.add(counts.get(Verdict.EXPLAINED) + " explained");
    }
    words.add(counts.getOrDefault(Verdict.DIFFERS, 0L) + " differ");
    words.add(counts.getOrDefault(Verdict.NOT_COMPARABLE, 0L) + " not comparable");
    if (counts.containsKey(Verdict.TOO_FEW_REPLICATES)) {
      words.add(counts.get(Verdict.TOO_FEW_REPLICATES) + " with too few replicates");
    }
    return words.toString();
  }

  /** Returns our figure as an entry of a table, beside the published one. */
  public DisplayTable.Entry entry() {
    Mark mark =
        switch (verdict) {
          case DIFFERS -> Mark.DIFFERS;
          case EXPLAINED -> Mark.EXPLAINED;
          default -> Mark.NONE;
        };
    return ours.entry().beside(published.value()).marked(mark);
  }
}
