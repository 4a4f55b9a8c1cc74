package org.saelab.studies.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.ResultFiles;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Tally;
import org.saelab.results.report.Report;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.ShellWords;
import org.saelab.studies.RunRequest;
import org.saelab.studies.internal.presentation.Discrepancies;
import org.saelab.studies.internal.presentation.RunCharts;
import org.saelab.studies.internal.presentation.RunSentences;
import org.saelab.studies.internal.presentation.Standings;
import org.saelab.studies.settings.Scenario;

/** A run's tables, figures and report: the study's own, and those that any study gets. */
final class RunDisplay {
  private final RunPlan plan;
  private final RunRequest request;
  private final List<ScenarioResults> results;
  private final Focus focus;
  private final Presentation all = Presentation.empty();
  private final List<Standings> standings = new ArrayList<>();

  RunDisplay(RunPlan plan, List<ScenarioResults> results) {
    this.plan = plan;
    this.results = results;
    request = plan.request();
    Trial<?> first = plan.scenarios().get(0).trial();
    focus = first.scorecard().focus();
    for (int s = 0; s < results.size(); s++) {
      plan.scenarios().get(s).trial().display().addScenario(all, results.get(s));
      standings.add(standings(results.get(s)));
    }
    first.display().addRun(all, results);
    Discrepancies.table(comparisons()).ifPresent(all.further()::add);
    if (!request.groups().isEmpty() || !request.measures().isEmpty()) {
      results.forEach(this::addChosen);
    }
    addPairs();
    all.charts().addAll(0, RunCharts.of(standings, focusInWords(), focus.measure()));
  }

  Focus focus() {
    return focus;
  }

  List<DisplayTable> headline() {
    return all.headline();
  }

  void writeTables(Path folder) {
    all.headline().forEach(table -> ResultFiles.table(folder, table));
    all.further().forEach(table -> ResultFiles.table(folder, table));
    all.files()
        .forEach((name, sheet) -> AtomicFiles.csv(folder.resolve(name + ".csv"), sheet::writeTo));
  }

  Report report(List<String> preface) {
    List<String> answer = new ArrayList<>(preface);
    List<String> own = new ArrayList<>();
    for (int s = 0; s < results.size(); s++) {
      own.addAll(plan.scenarios().get(s).trial().display().findings(results.get(s)));
    }
    answer.addAll(own.isEmpty() ? RunSentences.rankings(standings, focusInWords()) : own);
    answer.addAll(RunSentences.verdicts(comparisons()));
    return new Report(
        request.title().isEmpty()
            ? plan.study().name() + ": " + plan.study().description()
            : request.title(),
        answer,
        all.headline().stream().map(Report.Table::of).toList(),
        all.further().stream().map(Report.Table::of).toList(),
        all.charts(),
        RunSentences.checks(standings),
        ShellWords.join(command()));
  }

  private List<Comparison> comparisons() {
    return results.stream().flatMap(one -> one.comparisons().stream()).toList();
  }

  /** Adds the table of the request's own groups and measures. */
  private void addChosen(ScenarioResults scenario) {
    List<String> groups = new ArrayList<>(List.of(focus.group()));
    groups.addAll(request.groups().keySet());
    List<String> measures =
        request.measures().isEmpty()
            ? List.of("bias", focus.measure(), "coverage")
            : request.measures();
    all.headline().add(Overview.accuracy(scenario, "chosen", focus.variable(), groups, measures));
  }

  /** The pairs are printed when the user has set up a comparison that the study does not make. */
  private void addPairs() {
    DisplayTable pairs =
        Contrasts.table(
            results,
            "pairs",
            key -> focus.equals(new Focus(key.variable(), key.group(), key.measure())));
    boolean asked =
        request.baseline().isPresent()
            || plan.contestants().stream().anyMatch(one -> one.source() != Contestant.Source.STUDY);
    (asked && !pairs.rows().isEmpty() ? all.headline() : all.further()).add(pairs);
  }

  private Standings standings(ScenarioResults scenario) {
    List<Standings.Line> lines = new ArrayList<>();
    for (Map.Entry<String, Tally> total : scenario.totals().entrySet()) {
      String name = total.getKey();
      Figure figure = scenario.figure(focus.variable(), name, focus.group(), focus.measure());
      lines.add(new Standings.Line(name, scenario.label(name), figure, total.getValue()));
    }
    Scenario point = scenario.scenario();
    boolean inGrid = !point.name().equals(Scenario.BASE);
    return new Standings(
        inGrid ? point.name() : "", inGrid ? point.fileName() : "", scenario.replicates(), lines);
  }

  private String focusInWords() {
    return focus.measure() + " of " + focus.variable() + " in the group " + focus.group();
  }

  /**
   * Returns the command that repeats the run. It starts from the study file where options cannot
   * say all.
   */
  private List<String> command() {
    Manifest manifest = plan.manifest();
    String file = request.origin("file");
    boolean needsFile =
        !file.isEmpty()
            && (plan.study().usesParameters()
                || !request.parameters().isEmpty()
                || !request.estimatorKeys().isEmpty()
                || !request.variants().isEmpty());

    RunRequest ofFile =
        needsFile && Files.isRegularFile(Path.of(file))
            ? RunRequest.fromFile(Path.of(file))
            : RunRequest.of(manifest.study());
    List<String> words =
        new ArrayList<>(List.of("saelab", "run", needsFile ? file : manifest.study()));
    BiConsumer<String, Object> option =
        (name, value) -> words.addAll(List.of(name, value.toString()));
    option.accept("--replicates", manifest.replicates());
    option.accept("--seed", manifest.seed());
    for (Map.Entry<String, String> setting : request.settings().entrySet()) {
      String key = setting.getKey();
      boolean matters =
          needsFile || !plan.settings().isDefault(key) || manifest.grid().containsKey(key);
      if (matters && !setting.getValue().equals(ofFile.settings().get(key))) {
        option.accept("--set", key + "=" + setting.getValue());
      }
    }
    Map<String, List<String>> grid = new LinkedHashMap<>(request.grid());
    ofFile.grid().forEach(grid::remove);
    grid.forEach((key, values) -> option.accept("--grid", key + "=" + String.join(",", values)));
    if (!request.estimators().equals(ofFile.estimators())) {
      option.accept("--estimators", String.join(",", request.estimators()));
    }
    Map<String, Path> added = new LinkedHashMap<>(request.estimatorFiles());
    ofFile.estimatorFiles().forEach(added::remove);
    added.forEach((name, script) -> option.accept("--add-estimator", name + "=" + script));
    if (!request.measures().equals(ofFile.measures())) {
      option.accept("--measures", String.join(",", request.measures()));
    }
    request.baseline().ifPresent(name -> option.accept("--baseline", name));
    words.addAll(request.readOptions().flags());
    words.addAll(request.steps().flags());
    return words;
  }
}
