package org.saelab.studies.file;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saelab.studies.engine.Study;
import org.saelab.studies.settings.CountSettings;
import org.saelab.studies.settings.GaussianSettings;
import org.saelab.studies.settings.MultivariateSettings;
import org.saelab.studies.settings.Setting;

/** Writes a built-in study as a file that can be edited and run. */
public final class StudyPrinter {
  private static final String DESIGN_KEYS =
      "design|sample_size|subsample|variance|sampling_rates|noise|noise_scale|response_rate";

  private StudyPrinter() {}

  public static String yaml(Study study) {
    Set<String> modelKeys =
        Stream.of(
                CountSettings.all("drop"),
                GaussianSettings.FAY_HERRIOT,
                GaussianSettings.GROUPED,
                MultivariateSettings.ALL)
            .flatMap(List::stream)
            .map(Setting::key)
            .collect(Collectors.toSet());
    Map<String, List<Setting<?>>> sections =
        study.settings().stream()
            .filter(setting -> !study.grid().containsKey(setting.key()))
            .collect(
                Collectors.groupingBy(
                    setting ->
                        setting.key().matches(DESIGN_KEYS)
                            ? "design"
                            : modelKeys.contains(setting.key())
                                    || setting
                                        .key()
                                        .matches(
                                            "negative_weight|psi.*|priors|threshold|predictions")
                                ? "settings"
                                : "population"));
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
        estimators: []  # none named means all; add yours as {name: mine, file: mine.R}
        measures: []    # none named means all
        groups: {}      # more groups, as name: [domain, start-of-names*]
        """;
  }
}
