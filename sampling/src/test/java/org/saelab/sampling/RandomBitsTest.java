package org.saelab.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class RandomBitsTest {
  @Property(seed = "1", tries = 30)
  void mixIsSplitMix64(@ForAll long seed) {
    assertThat(RandomBits.mix(seed + RandomBits.GAMMA))
        .isEqualTo(RandomSource.SPLIT_MIX_64.create(seed).nextLong());
  }

  /** 2³² = 1 mod 3, so exactly one value of the bits, 0, must be replaced. */
  @Test
  void onlyTheBitsThatWouldBiasAChoiceAreReplaced() {
    UniformRandomProvider highest = () -> -1L;
    assertThat(RandomBits.below(3, 0, highest)).isEqualTo(2);
    assertThat(RandomBits.below(3, 1, highest)).isZero();
    assertThat(RandomBits.below(3, 0x55555556L, highest)).isEqualTo(1);
    assertThat(RandomBits.below(3, 0xaaaaaaabL, () -> 1L << 32)).isEqualTo(2);
  }
}
