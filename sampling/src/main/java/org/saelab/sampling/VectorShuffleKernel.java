package org.saelab.sampling;

import java.util.stream.LongStream;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.population.VectorLanes;

/**
 * A lane for each pair. Where a place might need new bits, which is rare, the plain loop starts
 * over.
 */
final class VectorShuffleKernel extends ShuffleKernel {
  private static final VectorSpecies<Long> SPECIES = VectorLanes.SPECIES.withLanes(long.class);
  private static final long[] STEPS =
      LongStream.range(0, PAIRS).map(j -> j * RandomBits.GAMMA).toArray();
  private static final long[] TAKEN = LongStream.range(0, PAIRS).map(j -> -2 * j).toArray();

  @Override
  void places(int count, long state, long[] places, UniformRandomProvider random) {
    if (isDoubtful(count, state, places)) {
      super.places(count, state, places, random);
    }
  }

  private static boolean isDoubtful(int count, long state, long[] places) {
    LongVector signs = LongVector.zero(SPECIES);
    for (int j = 0; j < PAIRS; j += SPECIES.length()) {
      LongVector z = LongVector.fromArray(SPECIES, STEPS, j).add(state);
      z =
          z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, 30))
              .mul(RandomBits.FIRST_FACTOR);
      z =
          z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, 27))
              .mul(RandomBits.SECOND_FACTOR);
      z = z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, 31));
      LongVector bound = LongVector.fromArray(SPECIES, TAKEN, j).add(count);
      LongVector first = z.lanewise(VectorOperators.LSHR, 32).mul(bound);
      LongVector second = z.and(RandomBits.LOW_HALF).mul(bound.sub(1));
      first
          .and(~RandomBits.LOW_HALF)
          .or(second.lanewise(VectorOperators.LSHR, 32))
          .intoArray(places, j);
      signs =
          signs
              .or(first.and(RandomBits.LOW_HALF).sub(bound))
              .or(second.and(RandomBits.LOW_HALF).sub(bound.sub(1)));
    }
    return signs.reduceLanes(VectorOperators.OR) < 0;
  }
}
