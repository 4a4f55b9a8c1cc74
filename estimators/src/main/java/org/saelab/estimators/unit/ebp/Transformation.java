package org.saelab.estimators.unit.ebp;

import java.util.DoubleSummaryStatistics;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.indicator.Statistic;

/**
 * The scale t on which the nested-error model is fitted: y itself, log(y + s), or Box and Cox's ((y
 * + s)^λ − 1) / λ. Box-Cox has no inverse for some t, so there y + s is kept between a least and a
 * greatest value.
 *
 * @param shift s
 * @param power λ
 */
public record Transformation(Kind kind, double shift, double power, double least, double greatest) {
  /** The kinds of transformation. */
  public enum Kind {
    NONE,
    LOG,
    BOX_COX
  }

  static final Transformation NONE = new Transformation(Kind.NONE, 0, 1, Double.NaN, Double.NaN);

  static Transformation log(double shift) {
    return new Transformation(Kind.LOG, shift, 0, Double.NaN, Double.NaN);
  }

  /**
   * Returns a Box-Cox transformation that reaches from a thousandth of a sample's least y + s to
   * 100 times its greatest.
   */
  static Transformation boxCox(double shift, double power, DoubleSummaryStatistics sample) {
    return Math.abs(power) < 1e-9
        ? log(shift)
        : new Transformation(
            Kind.BOX_COX,
            shift,
            power,
            (sample.getMin() + shift) / 1000,
            (sample.getMax() + shift) * 100);
  }

  /** Returns t, which is −∞ for a value below all that the transformation can give. */
  public double apply(double y) {
    if (kind == Kind.NONE) {
      return y;
    }
    if (!(y + shift > 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    return kind == Kind.LOG ? Math.log(y + shift) : Math.expm1(power * Math.log(y + shift)) / power;
  }

  public double[] apply(double[] y) {
    double[] t = new double[y.length];
    for (int unit = 0; unit < t.length; unit++) {
      t[unit] = apply(y[unit]);
    }
    return t;
  }

  double invert(double t) {
    if (kind != Kind.BOX_COX) {
      return kind == Kind.LOG ? FastMaths.exp(t) - shift : t;
    }
    double shifted =
        power * t > -1
            ? FastMaths.exp(Math.log1p(power * t) / power)
            : power > 0 ? least : greatest;
    return Math.min(greatest, Math.max(least, shifted)) - shift;
  }

  /** Turns the first values of t into y, in place. */
  void invert(double[] values, int count) {
    if (kind == Kind.LOG) {
      for (int i = 0; i < count; i++) {
        values[i] = FastMaths.exp(values[i]) - shift;
      }
    } else if (kind == Kind.BOX_COX) {
      for (int i = 0; i < count; i++) {
        values[i] = invert(values[i]);
      }
    }
  }

  boolean hasClosedForm(Statistic statistic) {
    return kind == Kind.BOX_COX
        ? statistic.kind() == Statistic.Kind.HEADCOUNT
        : statistic.isAdditive();
  }
}
