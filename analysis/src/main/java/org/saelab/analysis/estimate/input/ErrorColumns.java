package org.saelab.analysis.estimate.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.saelab.population.InputException;

/** Checks that a table's variances and standard errors agree, where its user chose neither. */
final class ErrorColumns {
  private static final String VARIANCE = "variance";

  /** A relative gap that the arithmetic behind a file can leave, beside its printed digits. */
  private static final double TOLERANCE = 0.02;

  /** A number that was stored as a float has no more digits than these. */
  private static final MathContext FLOAT_DIGITS = new MathContext(6);

  private ErrorColumns() {}

  /** Gives a message on the first row that disagrees, for each variable of the table. */
  static void check(RoleTable areas, Consumer<String> faults) {
    for (String header : areas.table().headers()) {
      if (header.toLowerCase(Locale.ROOT).matches(VARIANCE + "(_.+)?")) {
        check(areas, header.substring(VARIANCE.length()), faults);
      }
    }
  }

  private static void check(RoleTable areas, String suffix, Consumer<String> faults) {
    String variance = VARIANCE + suffix;
    String se = "se" + suffix;
    if (!areas.has(se) || Stream.of(variance, se, "moe" + suffix).anyMatch(areas::isGiven)) {
      return;
    }

    double[] variances = numbers(areas, variance);
    double[] errors = numbers(areas, se);
    for (int row = 0; row < Math.min(variances.length, errors.length); row++) {
      if (disagree(variances[row], errors[row])) {
        String cause =
            "%1$s is not the square of %2$s in '%3$s'. Say which to use, with --column %4$s=%4$s or --column %3$s=%3$s"
                .formatted(
                    areas.shown(variance).apply(row), areas.shown(se).apply(row), se, variance);
        faults.accept(areas.error(row, variance, cause).getMessage());
        return;
      }
    }
  }

  /** A column of words, such as flags, has nothing to compare. */
  private static double[] numbers(RoleTable areas, String role) {
    try {
      return areas.numbers(role);
    } catch (InputException e) {
      return new double[0];
    }
  }

  private static boolean disagree(double variance, double se) {
    if (!(variance >= 0 && se >= 0 && Double.isFinite(variance + se))) {
      return false;
    }
    double least = Math.max(0, se - rounding(se));
    double most = se + rounding(se);
    return variance + rounding(variance) < (1 - TOLERANCE) * least * least
        || variance - rounding(variance) > (1 + TOLERANCE) * most * most;
  }

  /** Returns half a unit of a number's last digit that is not 0. */
  private static double rounding(double value) {
    return new BigDecimal(value, FLOAT_DIGITS).stripTrailingZeros().ulp().doubleValue() / 2;
  }
}
