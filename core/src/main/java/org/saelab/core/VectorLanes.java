package org.saelab.core;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector width of the twins that {@link Lanes} chooses. */
public final class VectorLanes {
  /** The processor's own, up to eight doubles. */
  public static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > Lanes.MOST
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  private VectorLanes() {}
}
