package org.saelab.results.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TallyTest {
  private static Outcome outcome(double... estimates) {
    return Outcome.of(
        estimates, new double[estimates.length], Map.of(), new double[estimates.length]);
  }

  @Property(seed = "1", tries = 30)
  void mergedBlocksHaveTheSumsOfOneTally(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int blockSize) {
    Replicates replicates = Replicates.draw(seed, 12);
    Tally merged = new Tally(Replicates.DOMAINS);
    for (Replicates block : replicates.blocks(blockSize)) {
      merged.merge(block.tally());
    }
    Tally whole = replicates.tally();
    assertThat(merged.fits()).isEqualTo(12);
    for (Term term : Replicates.TERMS) {
      assertThat(merged.sum(term)).as(term.name()).containsExactly(whole.sum(term), within(1e-10));
    }
  }

  @Test
  void rowsAddToTheirCellsAndAFitToEveryCell() {
    Tally tally = new Tally(3);
    tally.add(
        outcome(1, 2, 4, Double.NaN),
        new int[] {2, 0, 2, 0},
        List.of(Terms.ERROR, Terms.COUNT, Terms.FITS));
    assertThat(tally.sum(Terms.ERROR)).containsExactly(2, 0, 5);
    assertThat(tally.sum(Terms.COUNT)).containsExactly(1, 0, 2);
    assertThat(tally.sum(Terms.FITS)).containsExactly(1, 1, 1);
  }

  @Test
  void mergedFailuresAreCountedButNotListed() {
    Tally block = new Tally(1);
    block.fail(3, "no luck");
    Tally total = new Tally(1);
    total.merge(block);
    assertThat(total.failureCount()).isEqualTo(1);
    assertThat(total.failures()).isEmpty();
  }

  @Test
  void leastShortfallIsBelowTheRawSumAndATieIsNot() {
    Map<String, double[]> raw = Map.of(Outcome.RAW, new double[] {Double.MIN_VALUE, 1, 1});
    Tally tally = new Tally(3);
    tally.add(
        Outcome.of(new double[] {0, 1, 2}, new double[3], raw, new double[3]),
        null,
        List.of(Terms.BELOW_RAW));
    assertThat(tally.sum(Terms.BELOW_RAW)).containsExactly(1, 0, 0);
  }

  @Test
  void infiniteEstimateOrWrongLengthIsRefused() {
    assertThatThrownBy(() -> outcome(1, Double.POSITIVE_INFINITY))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("infinite");
    assertThatThrownBy(() -> Outcome.of(new double[1], new double[2], Map.of(), new double[2]))
        .hasMessage("1 estimates were given for 2 rows");
  }
}
