package org.saelab.studies.definition;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.population.InputException;
import org.saelab.results.measure.Summary;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * One listed scenario or point of a grid. A study with neither has the one scenario "base".
 *
 * @param words its values as a report has them, such as "b = 0.5, lambda = 8"; blank without a grid
 */
public record Scenario(String name, String words, Settings settings) {
  /** The name of the scenario of a study without a grid. */
  public static final String BASE = Summary.BASE_SCENARIO;

  private static final int MOST_SCENARIOS = 200;

  /** Checks a grid's values, and returns them in their one spelling. */
  public static Map<String, List<String>> canonical(
      Map<String, List<String>> grid, Settings settings) {
    Map<String, List<String>> checked = new LinkedHashMap<>();
    long size = 1;
    for (Map.Entry<String, List<String>> axis : grid.entrySet()) {
      Setting<?> setting = settings.declaration(axis.getKey());
      size *= axis.getValue().size();
      if (size > MOST_SCENARIOS) {
        throw new InputException(
            "the grid has more than the limit of " + MOST_SCENARIOS + " scenarios.");
      }
      if (setting.isPath()) {
        throw new InputException(
            "a grid cannot vary " + setting.key() + "; run each input on its own.");
      }
      List<String> values = axis.getValue().stream().map(setting::canonical).toList();
      if (values.isEmpty() || Set.copyOf(values).size() < values.size()) {
        throw new InputException(
            "the grid of "
                + ParameterKeys.shown(setting.key())
                + " needs values, each of them once.");
      }
      checked.put(setting.key(), values);
    }
    return checked;
  }

  /** Crosses a checked grid. Names join key and value, as in b0.5-lambda8 or variance=design. */
  public static List<Scenario> cross(Map<String, List<String>> grid, Settings settings) {
    List<Scenario> scenarios = List.of(new Scenario(grid.isEmpty() ? BASE : "", "", settings));
    for (Map.Entry<String, List<String>> axis : grid.entrySet()) {
      scenarios =
          scenarios.stream()
              .flatMap(
                  scenario ->
                      axis.getValue().stream().map(value -> scenario.with(axis.getKey(), value)))
              .toList();
    }
    return scenarios;
  }

  /** Crosses checked scenarios with a checked grid. With any listed, names are as law=t9;m=15. */
  public static List<Scenario> cross(
      List<Map<String, String>> listed, Map<String, List<String>> grid, Settings settings) {
    if (listed.isEmpty()) {
      return cross(grid, settings);
    }
    List<Scenario> scenarios = new ArrayList<>();
    for (Map<String, String> values : listed) {
      for (Scenario point : cross(grid, settings.with(values))) {
        Map<String, String> all = new LinkedHashMap<>(values);
        grid.keySet().forEach(key -> all.put(key, point.settings().text(key)));
        scenarios.add(new Scenario(nameOf(all), nameOf(all), point.settings()));
      }
    }
    if (scenarios.size() > MOST_SCENARIOS) {
      throw new InputException(
          "there are %s scenarios, and the limit is %s."
              .formatted(scenarios.size(), MOST_SCENARIOS));
    }
    return scenarios;
  }

  /** Checks listed scenarios, and returns them in their one spelling and the first one's order. */
  public static List<Map<String, String>> canonical(
      List<Map<String, String>> listed, Settings settings) {
    Set<Map<String, String>> checked = new LinkedHashSet<>();
    for (Map<String, String> typed : listed) {
      if (!typed.keySet().equals(listed.get(0).keySet())) {
        throw new InputException(
            "the scenarios %s and %s have different keys; give each of them the same ones."
                .formatted(nameOf(listed.get(0)), nameOf(typed)));
      }
      Map<String, String> values = new LinkedHashMap<>(listed.get(0));
      values.putAll(typed);
      for (Map.Entry<String, String> entry : values.entrySet()) {
        Setting<?> setting = settings.declaration(entry.getKey());
        if (setting.isPath()) {
          throw new InputException(
              "scenarios cannot vary " + setting.key() + "; run each input on its own.");
        }
        entry.setValue(setting.canonical(entry.getValue()));
      }
      if (!checked.add(values)) {
        throw new InputException("the scenario " + nameOf(values) + " is repeated; list it once.");
      }
    }
    return List.copyOf(checked);
  }

  /** Returns the name of a listed scenario with these values. */
  public static String nameOf(Map<String, String> values) {
    StringJoiner name = new StringJoiner(";");
    values.forEach((key, value) -> name.add(ParameterKeys.shown(key) + "=" + value));
    return name.toString();
  }

  /** Returns the name with nothing in it that a file name cannot have. */
  public String fileName() {
    return name.replaceAll("[^\\p{L}\\p{N}=.,+-]", "_");
  }

  private Scenario with(String key, String value) {
    String shown = ParameterKeys.shown(key);
    String part = shown + (value.matches("\\d.*") ? "" : "=") + value;
    return new Scenario(
        name.isEmpty() ? part : name + "-" + part,
        (words.isEmpty() ? "" : words + ", ") + shown + " = " + value,
        settings.with(Map.of(key, value)));
  }
}
