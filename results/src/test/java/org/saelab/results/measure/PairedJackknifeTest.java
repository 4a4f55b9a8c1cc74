package org.saelab.results.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PairedJackknifeTest {
  private static final double ROUNDING = 1e-9;

  private static Map<String, Contrast> contrasts(
      Replicates own, Replicates baseline, int blockSize) {
    Jackknife ofOwn = own.jackknife();
    Jackknife ofBaseline = baseline.jackknife();
    PairedJackknife paired = new PairedJackknife(ofOwn, ofBaseline);
    for (int b = 0; b < own.blocks(blockSize).size(); b++) {
      Replicates block = own.blocks(blockSize).get(b);
      ofOwn.leaveOut(block.tally());
      ofBaseline.leaveOut(baseline.blocks(blockSize).get(b).tally());
      paired.follow(1 - (double) block.size() / own.size());
    }
    Map<String, Contrast> contrasts = new HashMap<>();
    paired.group(0, measure -> new Overlap(1, 1, 1), contrasts::put);
    return contrasts;
  }

  private static void assertIsBruteForce(
      Figure figure, Replicates replicates, int blockSize, ToDoubleFunction<Replicates> statistic) {
    assertThat(figure.value()).isCloseTo(statistic.applyAsDouble(replicates), within(ROUNDING));
    assertThat(figure.mcse())
        .isCloseTo(replicates.bruteForceError(blockSize, statistic), within(ROUNDING));
  }

  @Property(seed = "1", tries = 25)
  void differenceRatioAndGainAreThoseOfBruteForce(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int blockSize) {
    Replicates own = Replicates.draw(seed, 13);
    Map<String, Contrast> contrasts = contrasts(own, own.ofBaseline(), blockSize);
    for (String name : List.of("mad", "mse", "rmse", "rrmse", "cv")) {
      Contrast contrast = contrasts.get(name);
      assertIsBruteForce(
          contrast.difference(),
          own,
          blockSize,
          rest -> rest.ofGroup(name) - rest.ofBaseline().ofGroup(name));
      assertIsBruteForce(
          contrast.ratio(),
          own,
          blockSize,
          rest -> rest.ofGroup(name) / rest.ofBaseline().ofGroup(name));
      assertThat(contrast.gain().value()).isEqualTo(-contrast.difference().value());
      assertThat(contrast.blocks()).isEqualTo(own.blocks(blockSize).size());
    }
  }

  @Property(seed = "2", tries = 25)
  void gainInCoverageIsNearnessToTheNominalRate(@ForAll long seed) {
    Replicates own = Replicates.draw(seed, 13);
    ToDoubleFunction<Replicates> miss = rest -> Math.abs(rest.ofGroup("coverage") - 0.95);
    Figure gain = contrasts(own, own.ofBaseline(), 2).get("coverage").gain();
    assertIsBruteForce(
        gain, own, 2, rest -> miss.applyAsDouble(rest.ofBaseline()) - miss.applyAsDouble(rest));
  }

  @Test
  void estimatorAgainstItselfDiffersByExactlyNothing() {
    Replicates own = Replicates.draw(1, 10);
    Contrast contrast = contrasts(own, own, 2).get("rmse");
    assertThat(contrast.difference()).isEqualTo(new Figure(0, 0, 10, 0));
    assertThat(contrast.ratio()).isEqualTo(new Figure(1, 0, 10, 0));
    assertThat(contrast.verdict()).isEqualTo("equivalent");
  }

  @Test
  void signedMeasuresAreNotContrasted() {
    Replicates own = Replicates.draw(1, 10);
    assertThat(contrasts(own, own.ofBaseline(), 2))
        .containsKey("arb")
        .doesNotContainKeys("bias", "relative_bias");
  }
}
