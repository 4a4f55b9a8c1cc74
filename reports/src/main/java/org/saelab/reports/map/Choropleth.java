package org.saelab.reports.map;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A map whose areas are coloured by their values.
 *
 * @param name the stem of its file's name
 * @param values by the areas' codes
 * @param absence what is said of an area without a value, such as "no estimate"
 */
public record Choropleth(
    String name,
    String title,
    Shapes shapes,
    Map<String, Value> values,
    ColourScale scale,
    String absence) {
  /** An area's value, and the words that the pointer shows for it. NaN is drawn grey. */
  public record Value(double number, String shown) {}

  public String colourOf(Shapes.Area area) {
    Value value = values.get(area.code());
    return scale.colourOf(value == null ? Double.NaN : value.number());
  }

  /** Returns an area's name, code and value. */
  public String describe(Shapes.Area area) {
    return (area.name().isEmpty() ? area.code() : area.name() + " (" + area.code() + ")")
        + ": "
        + wordsOf(area);
  }

  private String wordsOf(Shapes.Area area) {
    Value value = values.get(area.code());
    return value == null || value.shown().isEmpty() ? absence : value.shown();
  }

  /** Returns the legend's labels, by colour. */
  public Map<String, String> legend() {
    Map<String, String> legend = new LinkedHashMap<>();
    for (int k = 0; k < scale.colours().size(); k++) {
      legend.put(scale.colours().get(k), scale.labels().get(k));
    }
    Set<String> ofGrey = new TreeSet<>();
    for (Shapes.Area area : shapes.areas()) {
      if (colourOf(area).equals(ColourScale.NEUTRAL)) {
        ofGrey.add(wordsOf(area));
      }
    }
    if (!ofGrey.isEmpty()) {
      legend.put(ColourScale.NEUTRAL, String.join(", or ", ofGrey));
    }
    return legend;
  }
}
