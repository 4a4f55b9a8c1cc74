package org.saelab.reports.fit;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.saelab.core.text.Numbers;

/**
 * How an office shows a fit's results. None of this changes a figure of the CSV files.
 *
 * @param percent whether shares are shown as percentages
 * @param label the name of what is estimated; blank for none
 * @param breaks the limits of the maps' colour classes, as they are shown; empty for quantiles
 * @param mostCv the highest coefficient of variation of an estimate that is published
 */
public record Publication(
    boolean percent, String label, List<Double> breaks, OptionalDouble mostCv) {
  /** Every estimate, as the CSV files have it. */
  public static final Publication PLAIN =
      new Publication(/* percent= */ false, "", List.of(), OptionalDouble.empty());

  /** The key in run.json. */
  public static final String KEY = "publication";

  /** Returns the options that ask for this. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>();
    if (percent) {
      flags.add("--percent");
    }
    if (!label.isEmpty()) {
      flags.addAll(List.of("--label", label));
    }
    if (!breaks.isEmpty()) {
      flags.addAll(List.of("--breaks", joined(breaks)));
    }
    mostCv.ifPresent(cv -> flags.addAll(List.of("--suppress", Numbers.full(cv))));
    return flags;
  }

  /** Returns the entry of run.json. */
  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("percent", percent);
    json.put("label", label);
    json.put("breaks", breaks);
    mostCv.ifPresent(cv -> json.put("suppress", cv));
    return json;
  }

  /** Reads the entry of run.json. An absent one is plain. */
  static Publication of(JsonNode json) {
    return new Publication(
        json.path("percent").asBoolean(),
        json.path("label").asText(),
        json.path("breaks").valueStream().map(JsonNode::asDouble).toList(),
        json.has("suppress")
            ? OptionalDouble.of(json.path("suppress").asDouble())
            : OptionalDouble.empty());
  }

  /** Returns the label, or some words where there is none. */
  String labelOr(String words) {
    return label.isEmpty() ? words : label;
  }

  /** Returns some words, after the label if there is one. */
  String labelled(String words) {
    return label.isEmpty()
        ? words
        : label + ": " + words.substring(0, 1).toLowerCase(Locale.ROOT) + words.substring(1);
  }

  static String joined(List<Double> numbers) {
    return String.join(",", numbers.stream().map(Numbers::full).toList());
  }
}
