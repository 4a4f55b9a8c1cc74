package org.saelab.studies.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.text.ShellWords;
import org.saelab.reports.Publishing;
import org.saelab.reports.page.Report;
import org.saelab.reports.page.StaleFiles;
import org.saelab.reports.study.TablesWorkbook;
import org.saelab.reports.text.TableFormats;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Measures;
import org.saelab.results.measure.Tally;
import org.saelab.studies.definition.Contrasts;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Omissions;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.Scenario;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.display.Discrepancies;
import org.saelab.studies.display.Overview;
import org.saelab.studies.display.RunCharts;
import org.saelab.studies.display.RunSentences;
import org.saelab.studies.display.Standings;
import org.saelab.studies.plan.Contestant;
import org.saelab.studies.plan.RunCommandLine;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.ranking.Contest;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.summary.Summariser;

/** A run's tables, figures and report: the study's own, and those that any study gets. */
public final class RunDisplay {
  private final RunPlan plan;
  private final StudyRequest request;
  private final List<ScenarioResults> results;
  private final Focus focus;
  private final StudyWords words;
  private final LeaderSentences leaders;
  private final List<String> ownFindings = new ArrayList<>();
  private final Presentation all = Presentation.empty();
  private final List<Standings> standings = new ArrayList<>();

  public RunDisplay(RunPlan plan, Summariser.Summarised summarised) {
    this.plan = plan;
    results = summarised.results();
    request = plan.request();
    Set<String> usersWords = new HashSet<>(plan.manifest().estimators());
    usersWords.addAll(request.group().keySet());
    words =
        new StudyWords(
            plan.study().name(),
            results.stream().map(ScenarioResults::scenario).toList(),
            plan.manifest().grid().keySet(),
            usersWords);
    Trial<?> first = plan.scenarios().get(0).trial();
    focus = first.scorecard().focus();
    for (int s = 0; s < results.size(); s++) {
      plan.scenarios().get(s).trial().display().addScenario(all, results.get(s));
      standings.add(standings(results.get(s)));
      ownFindings.addAll(plan.scenarios().get(s).trial().display().findings(results.get(s)));
    }
    first.display().addRun(all, results);
    Discrepancies.table(comparisons()).ifPresent(all.further()::add);
    if (!request.group().isEmpty() || !request.measures().isEmpty()) {
      results.forEach(this::addChosen);
    }
    addPairs();
    List<Contest> contests = new ArrayList<>(summarised.contests());
    contests.sort(Comparator.comparing(one -> !one.ranking().variable().equals(focus.variable())));
    leaders = new LeaderSentences(contests, focus, words);
    if (ownFindings.isEmpty()) {
      all.further().add(0, leaders.table());
    }
    boolean scoresCoverage =
        first.scorecard().measures().stream().anyMatch(one -> one.name().equals("coverage"));
    all.charts()
        .addAll(0, RunCharts.of(standings, focusInWords(), focus.measure(), scoresCoverage));
  }

  public Focus focus() {
    return focus;
  }

  public List<DisplayTable> headline() {
    return all.headline();
  }

  /** Programs read a table's CSV file, so that keeps its keys. People read the other forms. */
  public void writeTables(Path folder) {
    StaleFiles.deleteTables(folder);
    for (DisplayTable table : tables()) {
      Path csv = folder.resolve("tables").resolve(table.name() + ".csv");
      AtomicFiles.text(csv, out -> out.write(TableFormats.csv(table)));
      Publishing.typeset(folder, table.name(), Report.Table.of(words.table(table)));
    }
    all.files().forEach((name, sheet) -> AtomicFiles.csv(folder.resolve(name + ".csv"), sheet));
  }

  public void writeWorkbook(Path folder, Report report) {
    TablesWorkbook.write(folder, tables().stream().map(words::table).toList(), report);
  }

  private List<DisplayTable> tables() {
    return Stream.concat(all.headline().stream(), all.further().stream()).toList();
  }

  /** Takes the warnings on the run's input and its state. */
  public Report report(List<String> warnings) {
    List<String> answer = new ArrayList<>(ownFindings);
    if (ownFindings.isEmpty()) {
      answer.addAll(leaders.sentences());
      answer.addAll(new RunFindings(results, focus, words).sentences(plan.baseline()));
    }
    answer.addAll(RunSentences.verdicts(comparisons()));
    List<String> failures = RunSentences.failures(standings);
    List<Report.Table> headline = worded(all.headline());
    List<Report.Table> further = worded(all.further());
    StringJoiner shown = new StringJoiner("\n");
    for (Report.Table table : Stream.concat(headline.stream(), further.stream()).toList()) {
      shown.add(table.title());
      table.cells().forEach(row -> row.forEach(shown::add));
    }
    RunOutline outline = new RunOutline(plan, results, focus, words);
    return new Report(
        request.title().isEmpty() ? outline.title() : request.title(),
        answer,
        headline,
        further,
        all.charts().stream().map(words::chart).toList(),
        Stream.concat(RunSentences.checks(failures).stream(), Omissions.checks(results).stream())
            .toList(),
        ShellWords.join(RunCommandLine.of(plan)),
        Stream.concat(warnings.stream(), failures.stream()).toList(),
        outline.sections(shown.toString()));
  }

  private List<Report.Table> worded(List<DisplayTable> tables) {
    List<Report.Table> worded = new ArrayList<>();
    for (DisplayTable table : tables) {
      Report.Table text = Report.Table.of(words.table(table));
      List<String> notes = new ArrayList<>(text.notes());
      notes.removeAll(ownFindings);
      worded.add(new Report.Table(text.title(), text.labels(), text.cells(), notes));
    }
    return worded;
  }

  private List<Comparison> comparisons() {
    return results.stream().flatMap(one -> one.comparisons().stream()).toList();
  }

  /** Adds the table of the request's own groups and measures. */
  private void addChosen(ScenarioResults scenario) {
    List<String> groups = new ArrayList<>(List.of(focus.group()));
    groups.addAll(request.group().keySet());
    List<String> measures =
        request.measures().isEmpty()
            ? List.of("bias", focus.measure(), "coverage")
            : request.measures();
    DisplayTable table = Overview.accuracy(scenario, "chosen", focus.variable(), groups, measures);
    String title = table.title().replaceFirst("^Accuracy", "The chosen groups and measures");
    all.headline().add(table.named(table.name(), title));
  }

  /** The pairs are printed when the user has set up a comparison that the study does not make. */
  private void addPairs() {
    DisplayTable pairs =
        Contrasts.table(
            results,
            "pairs",
            key -> focus.equals(new Focus(key.variable(), key.group(), key.measure())));
    boolean asked =
        request.baseline() != null
            || plan.contestants().stream().anyMatch(one -> one.source() != Contestant.Source.STUDY);
    (asked && !pairs.rows().isEmpty() ? all.headline() : all.further()).add(pairs);
  }

  private Standings standings(ScenarioResults scenario) {
    List<Standings.Line> lines = new ArrayList<>();
    for (Map.Entry<String, Tally> total : scenario.totals().entrySet()) {
      String name = total.getKey();
      Figure figure = scenario.figure(focus.variable(), name, focus.group(), focus.measure());
      double leftOut =
          Omissions.share(scenario, focus.variable(), name, focus.group(), Measures.NO_ESTIMATE);
      lines.add(
          new Standings.Line(
              name, scenario.label(name), Omissions.aside(leftOut), figure, total.getValue()));
    }
    Scenario point = scenario.scenario();
    boolean inGrid = !point.name().equals(Scenario.BASE);
    return new Standings(
        inGrid ? point.name() : "", inGrid ? point.fileName() : "", scenario.replicates(), lines);
  }

  private String focusInWords() {
    return focus.measure()
        + " of "
        + words.variable(focus.variable())
        + RunFindings.inGroup(focus, words);
  }
}
