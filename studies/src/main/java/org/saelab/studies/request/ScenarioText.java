package org.saelab.studies.request;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.saelab.population.InputException;

/** A listed scenario's values as a request has them, such as law=t9;m=15. */
public final class ScenarioText {
  private ScenarioText() {}

  public static Map<String, String> read(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String pair : text.split(";", -1)) {
      String[] sides = pair.split("=", 2);
      if (sides.length < 2 || !sides[0].strip().matches("[^{].*")) {
        throw new InputException("a scenario is written as in m=15;A=1, not '" + text + "'.");
      }
      if (values.put(sides[0].strip(), sides[1]) != null) {
        throw new InputException("the scenario " + text + " gives " + sides[0].strip() + " twice.");
      }
    }
    return values;
  }

  public static List<String> write(List<Map<String, String>> scenarios) {
    return scenarios.stream().map(ScenarioText::write).toList();
  }

  private static String write(Map<String, String> values) {
    StringJoiner text = new StringJoiner(";");
    values.forEach((key, value) -> text.add(key + "=" + value));
    return text.toString();
  }
}
