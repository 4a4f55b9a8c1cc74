package org.saelab.studies.spi;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.saelab.population.InputException;
import org.saelab.studies.settings.ParameterText;

/** A study's own named values, which its generator, design, targets and estimators all get. */
public final class Parameters {
  /** No parameters. */
  public static final Parameters NONE = new Parameters(Map.of());

  private final Map<String, String> texts;

  private Parameters(Map<String, String> texts) {
    this.texts = Collections.unmodifiableMap(new LinkedHashMap<>(texts));
  }

  /**
   * Returns these parameters with more, or with other values. A list's items are joined by commas.
   */
  public Parameters with(Map<String, String> more) {
    Map<String, String> all = new LinkedHashMap<>(texts);
    all.putAll(more);
    return new Parameters(all);
  }

  public Set<String> names() {
    return texts.keySet();
  }

  /** Returns a value as text. A list's items are joined by commas. */
  public String text(String name) {
    return ParameterText.bare(stored(name));
  }

  /** Returns a value in its own type: a Double, a Boolean, a String or a List of those. */
  public Object value(String name) {
    return ParameterText.read(stored(name));
  }

  private String stored(String name) {
    String text = texts.get(name);
    if (text == null) {
      throw InputException.unknown("parameter", name, texts.keySet());
    }
    return text;
  }

  public double number(String name) {
    double[] numbers = numbers(name);
    if (numbers.length != 1) {
      throw new InputException("the parameter " + name + " is a list, and not one number.");
    }
    return numbers[0];
  }

  public double[] numbers(String name) {
    try {
      return Arrays.stream(text(name).split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      throw new InputException(
          "the parameter " + name + " is '" + text(name) + "', and not a number.");
    }
  }
}
