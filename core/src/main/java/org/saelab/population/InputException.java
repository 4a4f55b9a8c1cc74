package org.saelab.population;

import java.util.Collection;
import org.saelab.core.text.Suggestions;

/** Bad input or usage. The message names the cause, and is all that a user needs to see. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  /** Returns this refusal with a place, such as "study.yaml, line 3: ", before its message. */
  public InputException at(String place) {
    return String.valueOf(getMessage()).startsWith(place)
        ? this
        : new InputException(place + getMessage());
  }

  /** Refuses a name that is not among the known ones, and suggests the nearest. */
  public static InputException unknown(String kind, String name, Collection<String> known) {
    return new InputException(
        "unknown " + kind + " '" + name + "'." + Suggestions.among(name, known));
  }
}
