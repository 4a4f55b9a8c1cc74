package org.saelab.studies;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.population.InputException;
import org.saelab.studies.settings.ParameterText;

/** A request's settings, parameters, scenarios and grid, as text by key. */
final class RequestSettings {
  final Map<String, String> values = new LinkedHashMap<>();
  final Map<String, List<String>> grid = new LinkedHashMap<>();
  final List<Map<String, String>> scenarios = new ArrayList<>();

  /** Each parameter's first value, which says whether it is a number. */
  final Map<String, String> parameters = new LinkedHashMap<>();

  /** The settings that estimators have been given as their own, by NAME.KEY. */
  final Map<String, String> ofEstimators = new LinkedHashMap<>();

  /** A value takes the place of any grid of that key. */
  void put(String key, String given) {
    String value = inDeclaredType(key, given);
    grid.replace(key, List.of(value));
    values.put(key, value);
  }

  void putGrid(String key, List<String> choices) {
    values.remove(key);
    grid.put(key, choices.stream().map(choice -> inDeclaredType(key, choice)).toList());
  }

  /** A parameter that only the former scenarios gave has its declared value again. */
  void clearScenarios() {
    parameters.forEach(
        (name, value) -> {
          String key = ParameterKeys.key(name);
          if (scenarios.stream().anyMatch(former -> former.containsKey(key))) {
            values.putIfAbsent(key, value);
          }
        });
    scenarios.clear();
  }

  void addScenario(Map<String, String> typed) {
    if (typed.isEmpty()) {
      throw new InputException("a scenario needs values, such as {m: 15, A: 1}.");
    }
    Map<String, String> scenario = new LinkedHashMap<>();
    typed.forEach(
        (name, text) -> {
          if ((name + text).contains(";")) {
            throw new InputException(
                "a semicolon parts a scenario's values, so %s cannot be '%s'."
                    .formatted(name, text));
          }
          String key = meant(name, List.of(text));
          values.remove(key);
          scenario.put(key, inDeclaredType(key, text));
        });
    scenarios.add(scenario);
  }

  private String inDeclaredType(String key, String text) {
    return ParameterKeys.isKey(key)
        ? ParameterText.like(parameters.getOrDefault(ParameterKeys.name(key), ""), text)
        : text;
  }

  void declare(String name, String value) {
    parameters.put(name, value);
    put(ParameterKeys.key(name), value);
  }

  /** Returns the key that a user means, which is a parameter's before it is a setting's. */
  String meant(String typed, List<String> texts) {
    String name = ParameterKeys.isKey(typed) ? ParameterKeys.name(typed) : typed;
    String first = parameters.get(name);
    if (first == null && ParameterKeys.isKey(typed)) {
      if (!parameters.isEmpty()) {
        throw InputException.unknown("parameter", name, parameters.keySet());
      }
      return ParameterKeys.key(name);
    }
    if (first == null) {
      return typed;
    }
    for (String text : texts) {
      if (ParameterText.isNumeric(first) && !ParameterText.isNumeric(text)) {
        throw new InputException(
            "the parameter " + name + " is a number, and '" + text + "' is not.");
      }
    }
    return ParameterKeys.key(name);
  }
}
