package org.saelab.estimators.internal.fast;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.saelab.population.VectorLanes;

/** The {@link SeriesKernel} with a number in each lane. */
final class VectorSeriesKernel extends SeriesKernel {
  private static final VectorSpecies<Double> SPECIES = VectorLanes.SPECIES;

  @Override
  void exp(double[] x, double less, double[] into, int from, int to) {
    for (int i = from; i < to; i += SPECIES.length()) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, x, i).min(LIMIT).max(-LIMIT);
      DoubleVector rounded = value.mul(1 / LOG_TWO).add(ROUNDER);
      DoubleVector r = value.sub(rounded.sub(ROUNDER).mul(LOG_TWO));
      DoubleVector power =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, 52)
              .add(ONE_BITS)
              .reinterpretAsDoubles();
      DoubleVector s = r.mul(r);
      DoubleVector even = s.mul(1.0 / 3_628_800).add(1.0 / 40_320).mul(s).add(1.0 / 720);
      even = even.mul(s).add(1.0 / 24).mul(s).add(0.5);
      DoubleVector odd = s.mul(1.0 / 39_916_800).add(1.0 / 362_880).mul(s).add(1.0 / 5040);
      odd = odd.mul(s).add(1.0 / 120).mul(s).add(1.0 / 6);
      odd.mul(r).add(even).mul(s).add(r).mul(power).add(power.sub(less)).intoArray(into, i);
    }
  }

  @Override
  void log(double[] x, double more, double[] into, int from, int to) {
    for (int i = from; i < to; i += SPECIES.length()) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, x, i);
      LongVector biased = value.add(more).reinterpretAsLongs().add(ONE_BITS - ROOT_HALF_BITS);
      DoubleVector k =
          biased
              .lanewise(VectorOperators.LSHR, 52)
              .add(ROUNDER_BITS)
              .reinterpretAsDoubles()
              .sub(ROUNDER + BIAS);
      DoubleVector scale = biased.and(EXPONENT).neg().add(2 * ONE_BITS).reinterpretAsDoubles();
      DoubleVector f = value.mul(scale).add(scale.mul(more).sub(1));
      DoubleVector r = f.div(f.add(2));
      DoubleVector s = r.mul(r);
      DoubleVector q = s.mul(s);
      DoubleVector even = q.mul(2.0 / 15).add(2.0 / 11).mul(q).add(2.0 / 7).mul(q).add(2.0 / 3);
      DoubleVector odd = q.mul(2.0 / 17).add(2.0 / 13).mul(q).add(2.0 / 9).mul(q).add(2.0 / 5);
      odd.mul(s).add(even).mul(s).add(2).mul(r).add(k.mul(LOG_TWO)).intoArray(into, i);
    }
  }
}
