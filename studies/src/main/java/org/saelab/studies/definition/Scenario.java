package org.saelab.studies.definition;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.population.InputException;
import org.saelab.results.measure.Summary;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * One point of a grid of settings. A study without a grid has the one scenario "base".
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
            "the grid of " + setting.key() + " needs values, each of them once.");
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

  /** Returns the name with nothing in it that a file name cannot have. */
  public String fileName() {
    return name.replaceAll("[^\\p{L}\\p{N}=.,+-]", "_");
  }

  private Scenario with(String key, String value) {
    String shown =
        key.startsWith(ParameterKeys.PREFIX) ? key.substring(ParameterKeys.PREFIX.length()) : key;
    String part = shown + (value.matches("\\d.*") ? "" : "=") + value;
    return new Scenario(
        name.isEmpty() ? part : name + "-" + part,
        (words.isEmpty() ? "" : words + ", ") + shown + " = " + value,
        settings.with(Map.of(key, value)));
  }
}
