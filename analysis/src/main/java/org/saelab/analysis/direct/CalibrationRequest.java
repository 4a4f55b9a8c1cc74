package org.saelab.analysis.direct;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.survey.calibration.CalibrationFunction;
import org.saelab.population.InputException;

/** A file of known totals, and the way in which weights are to meet them. */
record CalibrationRequest(Path totals, CalibrationFunction function) {
  private static final List<String> METHODS = List.of("linear", "raking", "logit");

  static CalibrationRequest of(Path totals, String method, List<Double> bounds) {
    if (!METHODS.contains(method.toLowerCase(Locale.ROOT))) {
      throw InputException.unknown("calibration", method, METHODS);
    }
    CalibrationFunction.Kind kind =
        CalibrationFunction.Kind.valueOf(method.toUpperCase(Locale.ROOT));
    if (kind != CalibrationFunction.Kind.LOGIT) {
      if (!bounds.isEmpty()) {
        throw new InputException("--bounds goes with --calibration logit.");
      }
      return new CalibrationRequest(totals, new CalibrationFunction(kind, Double.NaN, Double.NaN));
    }
    if (bounds.size() != 2
        || !(bounds.get(0) < 1
            && bounds.get(1) > 1
            && Double.isFinite(bounds.get(1) - bounds.get(0)))) {
      throw new InputException(
          "--calibration logit needs --bounds L,U with L below 1 and U above 1, such as 0.5,2.");
    }
    return new CalibrationRequest(
        totals, new CalibrationFunction(kind, bounds.get(0), bounds.get(1)));
  }

  String method() {
    return function.kind().name().toLowerCase(Locale.ROOT);
  }

  List<String> flags() {
    List<String> flags =
        new ArrayList<>(List.of("--calibrate=" + totals, "--calibration=" + method()));
    if (function.kind() == CalibrationFunction.Kind.LOGIT) {
      flags.add(
          "--bounds=" + Numbers.full(function.lower()) + "," + Numbers.full(function.upper()));
    }
    return flags;
  }
}
