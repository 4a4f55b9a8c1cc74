package org.saelab.estimators.mcmc;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.saelab.population.Lanes;
import org.saelab.population.VectorLanes;

/** The {@link LagKernel} with a partial sum in each lane. */
final class VectorLagKernel extends LagKernel {
  private static final VectorSpecies<Double> SPECIES = VectorLanes.SPECIES;

  @Override
  void products(double[] x, int from, int to, int firstLag, double[] partials) {
    for (int lane = 0; lane < Lanes.MOST; lane += SPECIES.length()) {
      DoubleVector first = DoubleVector.zero(SPECIES);
      DoubleVector second = first;
      DoubleVector third = first;
      DoubleVector fourth = first;
      for (int i = from + lane; i < to; i += Lanes.MOST) {
        DoubleVector value = DoubleVector.fromArray(SPECIES, x, i);
        first = first.add(value.mul(DoubleVector.fromArray(SPECIES, x, i + firstLag)));
        second = second.add(value.mul(DoubleVector.fromArray(SPECIES, x, i + firstLag + 1)));
        third = third.add(value.mul(DoubleVector.fromArray(SPECIES, x, i + firstLag + 2)));
        fourth = fourth.add(value.mul(DoubleVector.fromArray(SPECIES, x, i + firstLag + 3)));
      }
      first.intoArray(partials, lane);
      second.intoArray(partials, Lanes.MOST + lane);
      third.intoArray(partials, 2 * Lanes.MOST + lane);
      fourth.intoArray(partials, 3 * Lanes.MOST + lane);
    }
  }
}
