package org.saelab.estimators.variance;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.saelab.population.VectorLanes;
import org.saelab.population.census.ClusterRows;
import org.saelab.sampling.Sample;

/** A lane for each variable. The spare lanes sum the next row, into places that nothing reads. */
final class VectorRowKernel extends RowKernel {
  private static final VectorSpecies<Double> SPECIES = VectorLanes.SPECIES;

  @Override
  void add(ClusterRows rows, Sample sample, int stratum, double finite, double[] sums) {
    double[] values = rows.values();
    int last = sample.end(stratum);
    for (int draw = sample.start(stratum); draw < last; draw++) {
      double weight = sample.weight(draw);
      double factor = weight * (weight - finite);
      int end = rows.start(sample.unit(draw) + 1);
      for (int row = rows.start(sample.unit(draw)); row < end; row++) {
        for (int lane = 0; lane < ClusterRows.WIDTH; lane += SPECIES.length()) {
          int at = SPREAD * rows.firstCell(row) + lane;
          DoubleVector value =
              DoubleVector.fromArray(SPECIES, values, ClusterRows.WIDTH * row + lane);
          value.mul(weight).add(DoubleVector.fromArray(SPECIES, sums, at)).intoArray(sums, at);
          value.add(DoubleVector.fromArray(SPECIES, sums, at + RAW)).intoArray(sums, at + RAW);
          value
              .mul(value)
              .mul(factor)
              .add(DoubleVector.fromArray(SPECIES, sums, at + SQUARES))
              .intoArray(sums, at + SQUARES);
        }
      }
    }
  }
}
