package org.saelab.estimators.algebra.batch;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link SeriesKernel} with a number in each lane. Its constants are vectors already: making
 * them in the loops takes those past the size that Java 17 compiles without allocating.
 */
final class VectorSeriesKernel extends SeriesKernel {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > MOST_LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  private static final DoubleVector HIGHEST = all(LIMIT);
  private static final DoubleVector LOWEST = all(-LIMIT);
  private static final DoubleVector LN_TWO = all(LOG_TWO);
  private static final DoubleVector OVER_LN_TWO = all(1 / LOG_TWO);
  private static final DoubleVector ROUND = all(ROUNDER);
  private static final DoubleVector ROUND_AND_BIAS = all(ROUNDER + BIAS);
  private static final DoubleVector ONE = all(1);
  private static final DoubleVector TWO = all(2);
  private static final LongVector ONE_AS_BITS = bits(ONE_BITS);
  private static final LongVector TWICE_ONE_AS_BITS = bits(2 * ONE_BITS);
  private static final LongVector CENTRING = bits(ONE_BITS - ROOT_HALF_BITS);
  private static final LongVector ROUND_AS_BITS = bits(ROUNDER_BITS);
  private static final LongVector EXPONENT_BITS = bits(EXPONENT);

  // En is the coefficient 1 / n! of rⁿ in e^r, and Ln the coefficient 2 / n of rⁿ in 2 atanh r.
  private static final DoubleVector E2 = all(0.5);
  private static final DoubleVector E3 = all(1.0 / 6);
  private static final DoubleVector E4 = all(1.0 / 24);
  private static final DoubleVector E5 = all(1.0 / 120);
  private static final DoubleVector E6 = all(1.0 / 720);
  private static final DoubleVector E7 = all(1.0 / 5040);
  private static final DoubleVector E8 = all(1.0 / 40_320);
  private static final DoubleVector E9 = all(1.0 / 362_880);
  private static final DoubleVector E10 = all(1.0 / 3_628_800);
  private static final DoubleVector E11 = all(1.0 / 39_916_800);
  private static final DoubleVector L3 = all(2.0 / 3);
  private static final DoubleVector L5 = all(2.0 / 5);
  private static final DoubleVector L7 = all(2.0 / 7);
  private static final DoubleVector L9 = all(2.0 / 9);
  private static final DoubleVector L11 = all(2.0 / 11);
  private static final DoubleVector L13 = all(2.0 / 13);
  private static final DoubleVector L15 = all(2.0 / 15);
  private static final DoubleVector L17 = all(2.0 / 17);

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  private static LongVector bits(long value) {
    return LongVector.broadcast(SPECIES.withLanes(long.class), value);
  }

  @Override
  void exp(double[] x, double less, double[] into, int from, int to) {
    for (int i = from; i < to; i += SPECIES.length()) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, x, i).min(HIGHEST).max(LOWEST);
      DoubleVector rounded = value.mul(OVER_LN_TWO).add(ROUND);
      DoubleVector r = value.sub(rounded.sub(ROUND).mul(LN_TWO));
      DoubleVector power =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, 52)
              .add(ONE_AS_BITS)
              .reinterpretAsDoubles();
      DoubleVector s = r.mul(r);
      DoubleVector even = s.mul(E10).add(E8).mul(s).add(E6).mul(s).add(E4).mul(s).add(E2);
      DoubleVector odd = s.mul(E11).add(E9).mul(s).add(E7).mul(s).add(E5).mul(s).add(E3);
      odd.mul(r).add(even).mul(s).add(r).mul(power).add(power.sub(less)).intoArray(into, i);
    }
  }

  @Override
  void log(double[] x, double more, double[] into, int from, int to) {
    DoubleVector added = DoubleVector.broadcast(SPECIES, more);
    for (int i = from; i < to; i += SPECIES.length()) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, x, i);
      LongVector biased = value.add(added).reinterpretAsLongs().add(CENTRING);
      DoubleVector k =
          biased
              .lanewise(VectorOperators.LSHR, 52)
              .add(ROUND_AS_BITS)
              .reinterpretAsDoubles()
              .sub(ROUND_AND_BIAS);
      DoubleVector scale = TWICE_ONE_AS_BITS.sub(biased.and(EXPONENT_BITS)).reinterpretAsDoubles();
      DoubleVector f = value.mul(scale).add(scale.mul(added).sub(ONE));
      DoubleVector r = f.div(f.add(TWO));
      DoubleVector s = r.mul(r);
      DoubleVector q = s.mul(s);
      DoubleVector even = q.mul(L15).add(L11).mul(q).add(L7).mul(q).add(L3);
      DoubleVector odd = q.mul(L17).add(L13).mul(q).add(L9).mul(q).add(L5);
      odd.mul(s).add(even).mul(s).add(TWO).mul(r).add(k.mul(LN_TWO)).intoArray(into, i);
    }
  }
}
