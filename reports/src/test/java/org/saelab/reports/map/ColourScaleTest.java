package org.saelab.reports.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class ColourScaleTest {
  @Property(seed = "21", tries = 300)
  void limitsRiseAndEachClassHasItsOwnColourAndLabel(
      @ForAll @Size(max = 40) List<@IntRange(min = -50, max = 50) Integer> steps,
      @ForAll @IntRange(min = -8, max = 8) int power) {
    double[] values = steps.stream().mapToDouble(k -> 1000 + k * Math.pow(10, power)).toArray();
    ColourScale scale = ColourScale.ofQuantiles(values, "");

    assertThat(scale.limits()).isSorted().doesNotHaveDuplicates();
    assertThat(scale.colours()).hasSize(scale.limits().length + 1).doesNotHaveDuplicates();
    assertThat(scale.labels()).hasSameSizeAs(scale.colours()).doesNotHaveDuplicates();
    assertThat(scale.colours()).doesNotContain(ColourScale.NEUTRAL);
  }

  @Test
  void classesHoldAboutAsManyEachAndHaveRoundLimits() {
    double[] values = IntStream.rangeClosed(1, 700).mapToDouble(k -> k / 1000.3).toArray();
    ColourScale scale = ColourScale.ofQuantiles(values, "");

    assertThat(scale.labels()).startsWith("up to 0.1", "0.1 to 0.2").endsWith("over 0.6");
    for (String colour : scale.colours()) {
      assertThat(Arrays.stream(values).filter(value -> scale.colourOf(value).equals(colour)))
          .hasSize(100);
    }
    assertThat(scale.colourOf(Double.NaN)).isEqualTo(ColourScale.NEUTRAL);
  }

  /** Colours that differ in lightness can be told apart whatever hues a reader sees. */
  @Test
  void coloursDarkenFromClassToClass() {
    ColourScale quantiles =
        ColourScale.ofQuantiles(IntStream.range(0, 70).asDoubleStream().toArray(), "");
    for (ColourScale scale : List.of(quantiles, ColourScale.aboutThreshold(0.2))) {
      double[] darkness = scale.colours().stream().mapToDouble(ColourScaleTest::darkness).toArray();
      assertThat(darkness).isSorted();
    }
  }

  private static double darkness(String colour) {
    int rgb = Integer.parseInt(colour.substring(1), 16);
    return -(0.2126 * (rgb >> 16) + 0.7152 * (rgb >> 8 & 255) + 0.0722 * (rgb & 255));
  }

  @Test
  void thresholdIsALimitAndBelongsToTheReliableSide() {
    ColourScale scale = ColourScale.aboutThreshold(0.3);
    assertThat(scale.labels()).contains("22.5% to 30%", "30% to 45%, unreliable");
    assertThat(scale.colourOf(0.3))
        .isEqualTo(scale.colourOf(0.25))
        .isNotEqualTo(scale.colourOf(0.31));
  }
}
