package org.saelab.studies.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.spi.SmallAreaMethod;

/** Writes a built-in study as a file that can be edited and run. */
public final class StudyPrinter {
  private static final String DESIGN_KEYS =
      "design|sample_size|subsample|variance|sampling_rates|noise|noise_scale|response_rate";

  private static final String ESTIMATION_KEYS =
      "negative_weight|psi.*|priors|threshold|predictions";

  private StudyPrinter() {}

  public static String yaml(StudyDefinition study) {
    Set<String> methodKeys = new HashSet<>();
    for (SmallAreaMethod method : Methods.catalogue().methods()) {
      method.settings().forEach(setting -> methodKeys.add(setting.key()));
    }
    Map<String, List<Setting<?>>> sections = new HashMap<>();
    for (Setting<?> setting : study.settings()) {
      if (!study.grid().containsKey(setting.key())) {
        sections
            .computeIfAbsent(section(setting.key(), methodKeys), unused -> new ArrayList<>())
            .add(setting);
      }
    }
    StringBuilder out =
        new StringBuilder(
            "# "
                + study.description()
                + "\nformat_version: 1\nreplicates: "
                + study.defaultReplicates()
                + "\nseed: 1\n");
    for (String section : List.of("population", "design", "settings")) {
      out.append(section)
          .append(":\n")
          .append(section.equals("population") ? "  generator: " + study.name() + "\n" : "");
      for (Setting<?> setting : sections.getOrDefault(section, List.of())) {
        String value =
            setting.defaultText().contains(",")
                ? "[" + setting.defaultText().replace(",", ", ") + "]"
                : setting.defaultText();
        out.append(
            String.format(
                Locale.ROOT,
                "  %-30s # %s\n",
                (value.isEmpty() ? "# " : "") + setting.key() + ": " + value,
                setting.description()));
      }
    }
    out.append("grid:\n");
    study
        .grid()
        .forEach(
            (key, values) -> out.append("  ").append(key).append(": ").append(values).append('\n'));
    return out
        + """
        scenarios: []   # chosen combinations, crossed with the grid, as {key: value, other: value}
        estimators: []  # none means the study's own; name any method, or {name: mine, file: mine.R}
        measures: []    # none named means all
        groups: {}      # more groups, as name: [domain, start-of-names*], or by: column
        """;
  }

  private static String section(String key, Set<String> methodKeys) {
    if (key.matches(DESIGN_KEYS)) {
      return "design";
    }
    return methodKeys.contains(key) || key.matches(ESTIMATION_KEYS) ? "settings" : "population";
  }
}
