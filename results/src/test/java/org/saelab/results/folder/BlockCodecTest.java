package org.saelab.results.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.saelab.results.measure.Tally;

class BlockCodecTest {
  private static final String KEY = "replicates 1 to 4";
  private static final int CELLS = 3;

  private static byte[] block() {
    Tally tally = new Tally(CELLS);
    tally.addSums(
        4,
        Map.of(
            "constant",
            new double[] {4, 4, 4},
            "counts",
            new double[] {1, 2, 3},
            "repeat",
            new double[] {1, 2, 3},
            "errors",
            new double[] {0.1, 0.2, 0.3}));
    tally.addTime(123_456_789_012L);
    tally.fail(2, "σ² is zero");
    tally.keep(new Tally.Example(1, Map.of("estimate", new double[] {0.1, Double.NaN})));
    return BlockCodec.encode(KEY, Map.of("São Tomé", tally));
  }

  private static void assertDamaged(byte[] block) {
    assertThatThrownBy(() -> BlockCodec.decode(block, KEY, CELLS))
        .isInstanceOf(IllegalArgumentException.class);
  }

  /** Few distinct values, so that constant, repeated and narrow columns all arise. */
  @Provide
  Arbitrary<List<double[]>> columns() {
    Arbitrary<Double> few = Arbitraries.of(0.0, -0.0, 1.0);
    Arbitrary<Double> edges =
        Arbitraries.of(
            Double.NaN,
            Double.MIN_VALUE,
            Double.MAX_VALUE,
            Double.NEGATIVE_INFINITY,
            16_777_217.0,
            0.1);
    Arbitrary<Double> any = Arbitraries.longs().map(Double::longBitsToDouble);
    Arbitrary<double[]> narrow = few.array(double[].class).ofSize(CELLS);
    Arbitrary<double[]> mixed =
        Arbitraries.oneOf(few, edges, any).array(double[].class).ofSize(CELLS);
    return Arbitraries.oneOf(narrow, mixed).list().ofMaxSize(12);
  }

  @Property(seed = "1", tries = 300)
  void columnsSurviveARoundTripExactly(@ForAll("columns") List<double[]> columns) {
    Map<String, double[]> named = new LinkedHashMap<>();
    for (double[] column : columns) {
      named.put("column " + named.size(), column);
    }
    Tally tally = new Tally(CELLS);
    tally.addSums(1, named);
    tally.keep(new Tally.Example(1, named));

    Tally read = BlockCodec.decode(BlockCodec.encode(KEY, Map.of("e", tally)), KEY, CELLS).get("e");

    assertThat(read.sums()).hasSameSizeAs(named);
    for (String name : named.keySet()) {
      // Unlike ==, Arrays.equals tells −0 from 0 and takes NaN for NaN.
      assertThat(Arrays.equals(read.sum(name), tally.sum(name))).as(name).isTrue();
      assertThat(Arrays.equals(read.examples().get(0).column(name), named.get(name)))
          .as(name)
          .isTrue();
    }
  }

  @Test
  void fitsTimeFailuresAndExamplesSurviveARoundTrip() {
    Tally read = BlockCodec.decode(block(), KEY, CELLS).get("São Tomé");
    assertThat(read.fits()).isEqualTo(4);
    assertThat(read.nanoseconds()).isEqualTo(123_456_789_012L);
    assertThat(read.failures()).containsExactly(new Tally.Failure(2, "σ² is zero"));
    assertThat(read.examples()).map(Tally.Example::replicate).containsExactly(1);
  }

  @Test
  void everyFlippedBitIsNoticed() {
    byte[] sound = block();
    for (int bit = 0; bit < Byte.SIZE * sound.length; bit++) {
      byte[] damaged = sound.clone();
      damaged[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
      assertDamaged(damaged);
    }
  }

  @Test
  void everyShortenedBlockIsNoticed() {
    byte[] sound = block();
    for (int length = 0; length < sound.length; length++) {
      assertDamaged(Arrays.copyOf(sound, length));
    }
  }

  @Test
  void soundBlockOfAnotherKeyHoldsNothing() {
    assertThat(BlockCodec.decode(block(), "replicates 5 to 8", CELLS)).isEmpty();
  }

  @Test
  void blockOfAnotherLayoutIsRefused() {
    assertThatThrownBy(() -> BlockCodec.decode(block(), KEY, CELLS + 1))
        .hasMessageContaining("another number of cells");
  }

  @Test
  void constantAndRepeatedColumnsTakeNoRoomAndCountsTakeHalf() {
    int cells = 1000;
    double[] counts = IntStream.range(0, cells).asDoubleStream().toArray();
    Tally tally = new Tally(cells);
    tally.addSums(1, Map.of("counts", counts, "again", counts, "constant", new double[cells]));
    assertThat(BlockCodec.encode(KEY, Map.of("e", tally)))
        .hasSizeLessThan(Float.BYTES * cells + 200);
  }
}
