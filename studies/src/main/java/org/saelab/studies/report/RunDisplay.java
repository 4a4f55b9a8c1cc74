package org.saelab.studies.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.text.ShellWords;
import org.saelab.reports.Words;
import org.saelab.reports.page.Report;
import org.saelab.reports.page.StaleFiles;
import org.saelab.reports.study.TablesWorkbook;
import org.saelab.reports.text.TableFormats;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.studies.definition.Contrasts;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Omissions;
import org.saelab.studies.definition.Presentation;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.display.Discrepancies;
import org.saelab.studies.display.Overview;
import org.saelab.studies.display.RunCharts;
import org.saelab.studies.display.RunSentences;
import org.saelab.studies.plan.RunCommandLine;
import org.saelab.studies.plan.RunEstimator;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioRun;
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
  private final Set<String> usersGroups;
  private final List<String> ownFindings = new ArrayList<>();
  private final Presentation all = Presentation.empty();

  public RunDisplay(RunPlan plan, Summariser.Summarised summarised) {
    this.plan = plan;
    results = summarised.results();
    request = plan.request();
    usersGroups = new LinkedHashSet<>(request.group().keySet());
    for (ScenarioRun<?> run : plan.scenarios()) {
      usersGroups.addAll(run.trial().scorecard().columnGroups().members().keySet());
    }
    words =
        new StudyWords(
            plan.study().name(),
            results.stream().map(ScenarioResults::scenario).toList(),
            usersGroups);
    Trial<?> first = plan.scenarios().get(0).trial();
    focus = first.scorecard().focus();
    for (int s = 0; s < results.size(); s++) {
      plan.scenarios().get(s).trial().display().addScenario(all, results.get(s));

      ownFindings.addAll(plan.scenarios().get(s).trial().display().findings(results.get(s)));
    }
    first.display().addRun(all, results);
    Discrepancies.table(comparisons(), words::scenario).ifPresent(all.further()::add);
    if (!usersGroups.isEmpty() || !request.measures().isEmpty()) {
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
        .addAll(
            0,
            RunCharts.of(results, focus, Words.capitalised(words.figure(focus)), scoresCoverage));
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
      TableFormats.typeset(folder, words.table(table));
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
    List<String> failures = RunSentences.failures(results);

    RunOutline outline = new RunOutline(plan, results, focus, words);
    return new Report(
        request.title().isEmpty() ? outline.title() : request.title(),
        answer,
        worded(all.headline()),
        worded(all.further()),
        all.charts(),
        Stream.concat(RunSentences.checks(failures).stream(), Omissions.checks(results).stream())
            .toList(),
        ShellWords.join(RunCommandLine.of(plan)),
        Stream.concat(warnings.stream(), failures.stream()).toList(),
        outline.sections(worded(tables())));
  }

  /** A study's own findings open the page, so they are not repeated under its tables. */
  private List<DisplayTable> worded(List<DisplayTable> tables) {
    List<DisplayTable> worded = new ArrayList<>();
    for (DisplayTable table : tables) {
      DisplayTable inWords = words.table(table);
      List<String> notes = TableFormats.footnotes(inWords);
      notes.removeAll(ownFindings);
      worded.add(inWords.withOnlyNotes(notes));
    }
    return worded;
  }

  private List<Comparison> comparisons() {
    return results.stream().flatMap(one -> one.comparisons().stream()).toList();
  }

  /** Adds the table of the request's own groups and measures. */
  private void addChosen(ScenarioResults scenario) {
    List<String> groups = new ArrayList<>(List.of(focus.group()));
    groups.addAll(usersGroups);
    List<String> measures =
        request.measures().isEmpty()
            ? List.of("bias", focus.measure(), "coverage")
            : request.measures();
    String subject = "The chosen groups and measures";
    all.headline()
        .add(
            Overview.table(
                scenario, "chosen", subject, focus.variable(), groups, measures, List.of()));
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
            || plan.estimators().stream()
                .anyMatch(one -> one.source() != RunEstimator.Source.STUDY);
    (asked && !pairs.rows().isEmpty() ? all.headline() : all.further()).add(pairs);
  }
}
