package org.saelab.studies.survey;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.saelab.population.InputException;

/** Calls a generator, design or target. Unlike an estimator's, its failure is bad input. */
final class UserCalls {
  private UserCalls() {}

  static <T> T of(String source, Supplier<T> call) {
    try {
      return Objects.requireNonNull(call.get(), "the answer is null");
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      String cause = Objects.requireNonNullElse(e.getMessage(), e.toString());
      throw new InputException(source + ": " + cause + (cause.endsWith(".") ? "" : "."));
    }
  }
}
