package org.saelab.studies.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.text.Numbers;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.methods.settings.Textbook;
import org.saelab.reports.Words;
import org.saelab.reports.page.Report;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioEstimator;
import org.saelab.studies.plan.ScenarioRun;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.SmallAreaMethod;

/**
 * A run's aims, data generation, targets, methods and measures, as Morris, White and Crowther
 * (2019) ask of a simulation study.
 */
final class RunOutline {
  private final RunPlan plan;
  private final List<ScenarioResults> results;
  private final Focus focus;
  private final StudyWords words;
  private final StudyProse prose;

  RunOutline(RunPlan plan, List<ScenarioResults> results, Focus focus, StudyWords words) {
    this.plan = plan;
    this.results = results;
    this.focus = focus;
    this.words = words;
    Map<String, String> values = new LinkedHashMap<>();
    for (String key : plan.settings().texts().keySet()) {
      values.put(key, valueOf(key));
    }
    prose = new StudyProse(plan.study().name(), plan.study().description(), values);
  }

  String title() {
    return prose.title();
  }

  /** Takes the report's tables, so as to define the measures that they name. */
  List<Report.Section> sections(List<DisplayTable> tables) {
    return List.of(
        section("Aims", List.of(prose.aims()), Map.of()),
        section("Data generation", List.of(prose.data(), repetition()), settings()),
        section("Targets", List.of(targets()), Map.of()),
        section(
            "Methods",
            List.of("Every estimator is fitted to the same samples." + textbook()),
            methods()),
        section("Measures", List.of(scoring()), measures(tables)));
  }

  private static Report.Section section(
      String title, List<String> paragraphs, Map<String, String> terms) {
    List<Report.Definition> definitions = new ArrayList<>();
    terms.forEach((term, meaning) -> definitions.add(new Report.Definition(term, meaning)));
    return new Report.Section(title, paragraphs, definitions);
  }

  /** A setting of the grid has each of its values, and a parameter sets the setting of its name. */
  private String valueOf(String key) {
    String parameter = ParameterKeys.PREFIX + key;
    String deciding = plan.settings().texts().containsKey(parameter) ? parameter : key;
    List<String> varied = plan.manifest().varied().get(deciding);
    if (varied != null) {
      return String.join(" or ", varied);
    }
    String text = plan.settings().text(deciding);
    boolean isFile = plan.settings().declaration(deciding).isPath() && !text.isEmpty();
    return isFile ? String.valueOf(Path.of(text).getFileName()) : text;
  }

  private String repetition() {
    String replicates = Numbers.fixed(results.get(0).replicates(), 0);
    return (results.size() == 1
            ? "The number of replicates is " + replicates
            : "There are %s scenarios, and the number of replicates in each is %s"
                .formatted(results.size(), replicates))
        + ", from the seed "
        + plan.manifest().seed()
        + ".";
  }

  /** Lists the settings that shape the data; those of a method go with that method. */
  private Map<String, String> settings() {
    Settings settings = plan.settings();
    Set<String> ofMethods = new LinkedHashSet<>(Set.of(Textbook.KEY));
    plan.estimators().forEach(one -> one.settings().forEach(own -> ofMethods.add(own.key())));
    Map<String, String> terms = new LinkedHashMap<>();
    for (String key : settings.texts().keySet()) {
      boolean isParameter = key.startsWith(ParameterKeys.PREFIX);
      boolean isGiven = !settings.isDefault(key) || plan.manifest().varied().containsKey(key);
      boolean isOfMethod = ofMethods.contains(key) || key.contains(".");
      String value = valueOf(key).replace(",", ", ");
      if (isParameter) {
        terms.put("The parameter " + key.substring(ParameterKeys.PREFIX.length()), value);
      } else if (!value.isEmpty() && !isOfMethod && prose.lists(key, isGiven)) {
        String meaning = settings.declaration(key).description().replaceFirst(" \\([^()]*\\)$", "");
        terms.put(Words.capitalised(meaning) + " (" + key + ")", value);
      }
    }
    return terms;
  }

  private String targets() {
    Layout layout = results.get(0).layout();
    Set<String> variables = new LinkedHashSet<>();
    layout.groups().forEach(group -> variables.add(words.variable(group.variable())));
    return prose.targets(Words.listed(List.copyOf(variables)));
  }

  /** Says where the study's estimators are the textbook's. One that departs says so itself. */
  private String textbook() {
    List<String> varied = plan.manifest().varied().getOrDefault(Textbook.KEY, List.of());
    if (varied.size() > 1) {
      return " In the scenarios with textbook = yes, the built-in ones are as their papers print"
          + " them.";
    }
    return Textbook.isOn(results.get(0).scenario().settings())
        ? " The built-in ones are as their papers print them (textbook = yes), without the"
            + " corrections that saelab makes by default."
        : "";
  }

  private Map<String, String> methods() {
    Map<String, String> terms = new LinkedHashMap<>();
    for (ScenarioRun<?> run : plan.scenarios()) {
      for (ScenarioEstimator entry : run.entries()) {
        String oracle =
            run.oracles().contains(entry.name())
                ? " As an oracle it sees some of the truth, and cannot be used in practice."
                : "";
        terms.putIfAbsent(entry.name(), description(entry) + "." + departures(entry) + oracle);
      }
    }
    return terms;
  }

  private String description(ScenarioEstimator entry) {
    StudyEstimator listed = entry.estimator().listed();
    SmallAreaMethod method = entry.estimator().method();
    String script = plan.request().addEstimator().get(entry.name());
    if (script != null) {
      return "The estimator in " + Path.of(script).getFileName();
    }
    if (method != null && entry.estimator().reconstructs().isEmpty()) {
      return method.description();
    }
    return listed == null ? "The study's own estimator" : listed.description();
  }

  private String departures(ScenarioEstimator entry) {
    Map<String, String> all = new LinkedHashMap<>(entry.estimator().presets());
    all.putAll(entry.departures());
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, String> setting : all.entrySet()) {
      Map<String, List<String>> grid = plan.manifest().varied();
      List<String> values =
          grid.getOrDefault(
              entry.name() + "." + setting.getKey(),
              grid.getOrDefault(setting.getKey(), List.of(setting.getValue())));
      parts.add(setting.getKey() + " = " + String.join(" or ", values));
    }
    return parts.isEmpty() ? "" : " It has " + Words.listed(parts) + ".";
  }

  private String scoring() {
    return "The estimators are ranked by the " + words.figure(focus) + ". " + prose.errors();
  }

  private Map<String, String> measures(List<DisplayTable> tables) {
    Set<String> texts = new HashSet<>();
    for (DisplayTable table : tables) {
      texts.add(table.title().words());
      texts.addAll(table.headers());
      table.rows().forEach(row -> texts.addAll(row.labels()));
    }
    String tablesText = String.join("\n", texts);
    Map<String, String> terms = new LinkedHashMap<>();
    for (Measure scored : plan.scenarios().get(0).scoring().measures()) {
      String measure = scored.name().split("@", 2)[0];
      String label = Words.capitalised(Words.ofMeasure(measure));
      if (!terms.containsKey(label)
          && !Words.meaningOf(measure).isEmpty()
          && (measure.equals(focus.measure()) || Words.isNamedIn(measure, tablesText))) {
        terms.put(label, Words.meaningOf(measure));
      }
    }
    return terms;
  }
}
