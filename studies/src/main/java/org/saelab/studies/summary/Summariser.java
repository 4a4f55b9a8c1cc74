package org.saelab.studies.summary;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.saelab.core.Workers;
import org.saelab.results.csv.CsvWriter;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.ResultFiles;
import org.saelab.results.measure.Contrast;
import org.saelab.results.measure.Jackknife;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Measure;
import org.saelab.results.measure.SharedRows;
import org.saelab.results.measure.Summary;
import org.saelab.results.measure.Tally;
import org.saelab.results.measure.Terms;
import org.saelab.studies.definition.Contrasts;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.definition.TargetFailures;
import org.saelab.studies.plan.Block;
import org.saelab.studies.plan.RunEstimator;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioEstimator;
import org.saelab.studies.plan.ScenarioRun;
import org.saelab.studies.plan.WeightNoise;
import org.saelab.studies.ranking.Contest;
import org.saelab.studies.ranking.Leaders;
import org.saelab.studies.ranking.Pairs;
import org.saelab.studies.settings.Settings;

/** Reads a run's blocks back, one at a time, and writes the files that are made from them. */
public final class Summariser {
  /** Each scenario's results, and its ranking on each variable. */
  public record Summarised(List<ScenarioResults> results, List<Contest> contests) {}

  private final Path folder;
  private final int threads;
  private final Runnable stopCheck;
  private final Summary summary = new Summary();
  private final List<ScenarioResults> results = new ArrayList<>();
  private final List<Contest> contests = new ArrayList<>();

  private Summariser(Path folder, int threads, Runnable stopCheck) {
    this.folder = folder;
    this.threads = threads;
    this.stopCheck = stopCheck;
  }

  /** Writes domains.csv, failures.csv, comparison.csv, pairs.csv and summary.csv. */
  public static Summarised write(RunPlan plan, Path folder, Runnable stopCheck) {
    Summariser summariser = new Summariser(folder, plan.request().threads().count(), stopCheck);
    AtomicFiles.csv(
        folder.resolve("domains.csv"),
        domains ->
            AtomicFiles.csv(
                folder.resolve("failures.csv"),
                failures -> {
                  ResultFiles.figureHeader(domains, "domain");
                  failures.row("scenario", "replicate", "estimator", "cause");
                  for (ScenarioRun<?> run : plan.scenarios()) {
                    summariser.summarise(run, plan, domains, failures);
                  }
                }));
    summariser.finish();
    return new Summarised(summariser.results, summariser.contests);
  }

  private void finish() {
    ResultFiles.comparisons(
        folder, results.stream().flatMap(one -> one.comparisons().stream()).toList());
    Contrasts.write(folder, results.stream().flatMap(one -> one.contrasts().stream()).toList());
    ResultFiles.summary(folder, summary);
  }

  private void summarise(ScenarioRun<?> run, RunPlan plan, CsvWriter domains, CsvWriter failures) {
    int replicates = run.blocks().stream().mapToInt(Block::size).sum();
    String scenario = run.scenario().name();
    Layout layout = run.scoring().layout();
    Map<String, String> savedNames = new LinkedHashMap<>();
    run.reported().forEach((saved, entry) -> savedNames.put(entry.name(), saved));
    SharedRows shared = new SharedRows(layout.cells().size(), run.scoring().measures(), savedNames);
    List<Measure> measures = new ArrayList<>(run.scoring().measures());
    Map<String, Tally> totals =
        run.store()
            .total(
                run.blocks(),
                block -> listFailures(scenario, read(run, block, shared, measures), failures));
    Map<String, Jackknife> jackknives = new LinkedHashMap<>();
    totals.forEach((name, total) -> jackknives.put(name, new Jackknife(layout, measures, total)));
    String baseline = plan.baseline();
    Pairs pairs = new Pairs(run.scoring(), shared, totals, jackknives);
    List<String> rivals = new ArrayList<>(totals.keySet());
    rivals.removeIf(name -> name.equals(baseline) || !totals.containsKey(baseline));
    rivals.forEach(name -> pairs.follow(name, baseline));
    Map<String, Settings> methodSettings = new HashMap<>();
    Set<String> reconstructions = new HashSet<>();
    for (ScenarioEstimator entry : run.entries()) {
      entry.estimator().reconstructs().ifPresent(printed -> reconstructions.add(entry.name()));
      if (entry.estimator().source() == RunEstimator.Source.STUDY) {
        methodSettings.put(entry.name(), entry.settings());
      }
    }
    Set<String> barred = new HashSet<>(reconstructions);
    barred.addAll(run.oracles());
    Leaders leaders =
        new Leaders(layout, run.trial().scorecard().focus(), jackknives, pairs, barred);
    leaveOutEachBlock(run, replicates, jackknives, pairs);
    for (String variable : layout.cells().stream().map(Layout.Cell::variable).distinct().toList()) {
      jackknives.forEach(
          (estimator, jackknife) ->
              report(scenario, variable, estimator, layout, jackknife, domains));
    }
    ScenarioResults unjudged =
        new ScenarioResults(
            run.scenario(),
            run.trial().scorecard().layout(),
            replicates,
            summary,
            totals,
            contrasts(scenario, layout, rivals, baseline, pairs),
            List.of(),
            run.oracles(),
            reconstructions,
            methodSettings,
            shared);
    results.add(
        unjudged.with(run.trial().scorecard().reviseErrors(unjudged), Verdicts.of(run, unjudged)));
    leaders.rankings().forEach(one -> contests.add(new Contest(unjudged, one)));
  }

  /**
   * Reads a block for the first time. One of release 0.1.0 has no count of unanswered rows, so the
   * measures that need it are dropped.
   */
  private static Map<String, Tally> read(
      ScenarioRun<?> run, Block block, SharedRows shared, List<Measure> measures) {
    Map<String, Tally> saved = run.loadSaved(block);
    shared.add(saved);
    Map<String, Tally> tallies = run.reportedAmong(saved);
    for (Tally tally : tallies.values()) {
      if (!tally.has(Terms.UNANSWERED)) {
        measures.removeIf(measure -> measure.terms().contains(Terms.UNANSWERED));
        TargetFailures.addFromCauses(tally, run.scoring().layout(), block.size());
      }
    }
    return tallies;
  }

  private void leaveOutEachBlock(
      ScenarioRun<?> run, int replicates, Map<String, Jackknife> jackknives, Pairs pairs) {
    // Small layouts are quicker without threads.
    int sharing = run.scoring().layout().cells().size() < 1000 ? 1 : threads;
    Map<String, WeightNoise> noises = run.weightNoises();
    for (Block block : run.blocks()) {
      stopCheck.run();
      Map<String, Tally> saved = run.loadSaved(block);
      Map<String, Tally> tallies = run.reportedAmong(saved);
      noises.forEach((oracle, noise) -> tallies.put(oracle, noise.lostWith(saved)));
      Workers.forEach(
          List.copyOf(jackknives.entrySet()),
          sharing,
          (entry, check) ->
              entry.getValue().leaveOut(Objects.requireNonNull(tallies.get(entry.getKey()))));
      pairs.leaveOut(saved, tallies, 1 - (double) block.size() / replicates);
    }
  }

  private static List<Contrasts.Line> contrasts(
      String scenario, Layout layout, List<String> rivals, String baseline, Pairs pairs) {
    List<Contrasts.Line> lines = new ArrayList<>();
    for (int g = 0; g < layout.groups().size(); g++) {
      Layout.Group group = layout.groups().get(g);
      for (String rival : rivals) {
        for (Map.Entry<String, Contrast> one : pairs.contrasts(rival, baseline, g).entrySet()) {
          Summary.Key key =
              new Summary.Key(scenario, group.variable(), rival, group.name(), one.getKey());
          lines.add(new Contrasts.Line(key, baseline, one.getValue()));
        }
      }
    }
    return lines;
  }

  private void report(
      String scenario,
      String variable,
      String estimator,
      Layout layout,
      Jackknife jackknife,
      CsvWriter domains) {
    for (int g = 0; g < layout.groups().size(); g++) {
      Layout.Group group = layout.groups().get(g);
      if (group.variable().equals(variable)) {
        jackknife.group(
            g,
            (measure, figure) ->
                summary.put(
                    new Summary.Key(scenario, variable, estimator, group.name(), measure), figure));
      }
    }
    for (int c = 0; c < layout.cells().size(); c++) {
      Layout.Cell cell = layout.cells().get(c);
      if (cell.variable().equals(variable)) {
        jackknife.cell(
            c,
            (measure, figure) ->
                ResultFiles.figureRow(
                    domains,
                    new Summary.Key(scenario, variable, estimator, cell.domain(), measure),
                    figure));
      }
    }
  }

  private Map<String, Tally> listFailures(
      String scenario, Map<String, Tally> tallies, CsvWriter csv) {
    record Line(String estimator, Tally.Failure failure) {}
    stopCheck.run();
    List<Line> lines = new ArrayList<>();
    tallies.forEach(
        (name, tally) -> tally.failures().forEach(failure -> lines.add(new Line(name, failure))));
    lines.sort(Comparator.comparingInt(line -> line.failure().replicate()));
    for (Line line : lines) {
      csv.text(scenario)
          .number(line.failure().replicate())
          .text(line.estimator())
          .text(line.failure().cause())
          .endRow();
    }
    return tallies;
  }
}
