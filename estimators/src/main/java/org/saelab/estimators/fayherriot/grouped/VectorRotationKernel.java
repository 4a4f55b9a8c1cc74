package org.saelab.estimators.fayherriot.grouped;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.saelab.population.VectorLanes;

/** The {@link RotationKernel} with a sum in each lane. */
final class VectorRotationKernel extends RotationKernel {
  private static final VectorSpecies<Double> SPECIES = VectorLanes.SPECIES;

  @Override
  void combine(double[] rows, double[] factors, int size, double[] sums) {
    int lanes = SPECIES.length();
    int stride = sums.length;
    for (int i = 0; i < size; i += 4 * lanes) {
      DoubleVector first = DoubleVector.zero(SPECIES);
      DoubleVector second = first;
      DoubleVector third = first;
      DoubleVector fourth = first;
      for (int j = 0; j < size; j++) {
        int at = j * stride + i;
        DoubleVector factor = DoubleVector.broadcast(SPECIES, factors[j]);
        first = first.add(DoubleVector.fromArray(SPECIES, rows, at).mul(factor));
        second = second.add(DoubleVector.fromArray(SPECIES, rows, at + lanes).mul(factor));
        third = third.add(DoubleVector.fromArray(SPECIES, rows, at + 2 * lanes).mul(factor));
        fourth = fourth.add(DoubleVector.fromArray(SPECIES, rows, at + 3 * lanes).mul(factor));
      }
      first.intoArray(sums, i);
      second.intoArray(sums, i + lanes);
      third.intoArray(sums, i + 2 * lanes);
      fourth.intoArray(sums, i + 3 * lanes);
    }
  }
}
