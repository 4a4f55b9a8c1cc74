package org.saelab.tables.source;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.NumberStyle;
import org.saelab.tables.cells.ReadContext;

/** The labels of a column's numbers in a Stata or SPSS file. */
public final class ValueLabels {
  public static final ValueLabels NONE = new ValueLabels(Map.of());

  private final Map<Double, String> labels;
  private final Map<Integer, String> ofCodes = new HashMap<>();

  public ValueLabels(Map<Double, String> stored) {
    labels = distinct(stored, Cells::shown);
    labels.forEach(
        (value, label) -> {
          if (value == value.intValue()) {
            ofCodes.put(value.intValue(), label);
          }
        });
  }

  /** Drops blank labels. Values that share a label get their codes after it, and so stay apart. */
  public static <T> Map<T, String> distinct(Map<T, String> stored, Function<T, String> code) {
    Map<String, Integer> uses = new HashMap<>();
    stored.values().forEach(label -> uses.merge(label, 1, Integer::sum));
    Map<T, String> labels = new HashMap<>(stored);
    labels.values().removeIf(String::isEmpty);
    labels.replaceAll(
        (value, label) ->
            uses.getOrDefault(label, 0) > 1 ? label + " (" + code.apply(value) + ")" : label);
    return labels;
  }

  public @Nullable String of(double value) {
    // Adding zero turns −0 into 0.
    return labels.get(value + 0.0);
  }

  /** Returns the labels of whole numbers. */
  public Map<Integer, String> ofCodes() {
    return ofCodes;
  }

  /** Warns if the labels are all numbers, and not those that they label. */
  public void warnIfMisleading(ReadContext context, String header) {
    if (ofCodes.values().stream().allMatch(NumberStyle::isNumber)
        && ofCodes.entrySet().stream()
            .anyMatch(label -> !label.getValue().matches("0*" + label.getKey()))) {
      context.warn(
          ", column '%s': its labels are numbers that differ from its codes. As a number it is the code; to compare its label, put that in quotation marks."
              .formatted(header));
    }
  }
}
