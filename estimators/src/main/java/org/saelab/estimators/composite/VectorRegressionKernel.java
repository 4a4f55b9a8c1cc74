package org.saelab.estimators.composite;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.saelab.population.VectorLanes;
import org.saelab.sampling.Sample;

/** A lane for each variable. */
final class VectorRegressionKernel extends RegressionKernel {
  private static final VectorSpecies<Double> SPECIES = VectorLanes.SPECIES;

  @Override
  void sums(double[] pairs, Sample sample, int from, int to, double[] sums) {
    for (int lane = 0; lane < VARIABLES; lane += SPECIES.length()) {
      DoubleVector zero = DoubleVector.zero(SPECIES);
      DoubleVector sumX = zero;
      DoubleVector sumY = zero;
      DoubleVector sumXx = zero;
      DoubleVector sumXy = zero;
      DoubleVector positives = zero;
      for (int draw = from; draw < to; draw++) {
        int at = 2 * VARIABLES * sample.unit(draw) + lane;
        DoubleVector x = DoubleVector.fromArray(SPECIES, pairs, at);
        DoubleVector y = DoubleVector.fromArray(SPECIES, pairs, at + VARIABLES);
        DoubleVector weighted = x.mul(sample.weight(draw));
        sumX = sumX.add(weighted);
        sumY = sumY.add(y.mul(sample.weight(draw)));
        sumXx = sumXx.add(weighted.mul(x));
        sumXy = sumXy.add(weighted.mul(y));
        positives = positives.add(zero.blend(1.0, x.compare(VectorOperators.GT, zero)));
      }
      sumX.intoArray(sums, lane);
      sumY.intoArray(sums, ROW + lane);
      sumXx.intoArray(sums, 2 * ROW + lane);
      sumXy.intoArray(sums, 3 * ROW + lane);
      positives.intoArray(sums, 4 * ROW + lane);
    }
  }

  @Override
  void scores(double[] pairs, Sample sample, int from, int to, double[] sums) {
    for (int lane = 0; lane < VARIABLES; lane += SPECIES.length()) {
      DoubleVector meanX = DoubleVector.fromArray(SPECIES, sums, lane);
      DoubleVector meanY = DoubleVector.fromArray(SPECIES, sums, ROW + lane);
      DoubleVector slope = DoubleVector.fromArray(SPECIES, sums, 2 * ROW + lane);
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int draw = from; draw < to; draw++) {
        int at = 2 * VARIABLES * sample.unit(draw) + lane;
        DoubleVector dx = DoubleVector.fromArray(SPECIES, pairs, at).sub(meanX);
        DoubleVector residual =
            DoubleVector.fromArray(SPECIES, pairs, at + VARIABLES).sub(meanY).sub(slope.mul(dx));
        DoubleVector score = dx.mul(sample.weight(draw)).mul(residual);
        sum = sum.add(score.mul(score));
      }
      sum.intoArray(sums, 3 * ROW + lane);
    }
  }
}
