package org.saelab.estimators.unit.ebp;

import java.util.Arrays;

/**
 * The scale on which y is modelled, and whether the units' errors are normal there. Left to the
 * data, it is the log with normal errors, unless a likelihood ratio test at 1% rejects that for an
 * estimated shift or for a mixture of normals. Then it is whichever passes its test by more. The
 * shift suits a y that is lognormal above some floor, and the mixture skewed or long-tailed errors.
 *
 * @param again how a bootstrap replicate finds its transformation
 * @param isMixed whether the errors are a mixture, which each replicate fits again
 */
public record ModelForm(
    Transformation transformation, TransformationChoice again, boolean isMixed) {
  /** Half of the 99% point of χ², with 1 and with the mixture's 6 degrees of freedom. */
  private static final double SHIFT_PENALTY = 6.635 / 2;

  private static final double MIXTURE_PENALTY = 16.81 / 2;

  /** With a smaller effective sample, the tests do not hold their level. */
  private static final int LEAST_SIZE = 30;

  static ModelForm of(TransformationChoice choice, ScaleLikelihood likelihood, double[] y) {
    boolean isPositive = Arrays.stream(y).allMatch(value -> value > 0);
    boolean isTested = choice.isAutomatic() && likelihood.effectiveSize() >= LEAST_SIZE;
    if (choice.isAutomatic() && !isTested && isPositive) {
      return fixed(Transformation.log(0), /* isMixed= */ false);
    }
    Transformation chosen = choice.choose(likelihood, y);
    ModelForm best = new ModelForm(chosen, choice, /* isMixed= */ false);
    if (!isTested) {
      return best;
    }
    double ofChosen = likelihood.of(chosen, y) - SHIFT_PENALTY;
    double highest = ofChosen;
    // Where y cannot be logged, the least shift stands in for the plain log.
    Transformation plain = Transformation.log(isPositive ? 0 : TransformationChoice.leastShift(y));
    double ofPlain = likelihood.of(plain, y);
    if (isPositive && ofPlain >= highest) {
      best = fixed(plain, /* isMixed= */ false);
      highest = ofPlain;
    }
    double ofMixed = ofPlain + likelihood.gainOfMixture(plain, y) - MIXTURE_PENALTY;
    if (ofMixed > highest) {
      best = fixed(plain, /* isMixed= */ true);
      highest = ofMixed;
    }
    return !isPositive && ofChosen + likelihood.gainOfMixture(chosen, y) - MIXTURE_PENALTY > highest
        ? fixed(chosen, /* isMixed= */ true)
        : best;
  }

  private static ModelForm fixed(Transformation log, boolean isMixed) {
    return new ModelForm(
        log, TransformationChoice.of(log.kind(), log.shift(), Double.NaN), isMixed);
  }
}
