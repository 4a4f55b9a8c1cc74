package org.saelab.estimators.count;

import org.saelab.estimators.algebra.batch.BatchMaths;

/** All that a move may change of the {@link Areas}. A proposed φ that is not allowed is NaN. */
final class AreaValues {
  final double[] theta;
  final double[] logTheta;
  final double[] phi;
  final double[] countFit;

  /** log q − q, with q the ratio of v / y² to its mean. */
  final double[] varianceFit;

  AreaValues(int size) {
    theta = BatchMaths.array(size);
    logTheta = BatchMaths.array(size);
    phi = BatchMaths.array(size);
    countFit = BatchMaths.array(size);
    varianceFit = BatchMaths.array(size);
  }

  void take(AreaValues other, int from, int to) {
    System.arraycopy(other.theta, from, theta, from, to - from);
    System.arraycopy(other.logTheta, from, logTheta, from, to - from);
    System.arraycopy(other.phi, from, phi, from, to - from);
    System.arraycopy(other.countFit, from, countFit, from, to - from);
    System.arraycopy(other.varianceFit, from, varianceFit, from, to - from);
  }
}
