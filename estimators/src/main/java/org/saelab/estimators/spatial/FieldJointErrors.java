package org.saelab.estimators.spatial;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.sparse.SparseFactor;

/**
 * The joint errors of a field's EBLUP θ̂. A draw takes one of some equally likely δ, and is then
 *
 * <pre>N(0, K⁻¹) + A X N(0, Q) ± (θ̂(δ) − θ̂)</pre>
 *
 * <p>The symbols are those of {@link FieldLikelihood}. The first two terms have g1 and g2 on their
 * diagonals. The last has a random sign, so that the errors have the mean 0.
 */
record FieldJointErrors(Field field, List<AtDelta> choices) implements JointErrors {
  /** What a draw needs of the likelihood at one δ. */
  record AtDelta(SparseFactor factor, double[][] kept, double[] shift) {
    static AtDelta of(FieldLikelihood at, double[] predictions) {
      return new AtDelta(at.factor, at.kept, ArrayMaths.plus(at.predictions(), -1, predictions));
    }
  }

  @Override
  public double[] draw(int number, UniformRandomProvider random) {
    AtDelta at = choices.get(random.nextInt(choices.size()));
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] nodes = at.factor().draw(normal::sample);
    for (double[] column : at.kept()) {
      ArrayMaths.add(nodes, normal.sample(), column);
    }
    return ArrayMaths.add(field.ofRows(nodes), random.nextBoolean() ? 1 : -1, at.shift());
  }
}
