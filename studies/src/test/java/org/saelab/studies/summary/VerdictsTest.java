package org.saelab.studies.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.request.Listener;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.comparison.PublishedCell;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Summary;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.definition.Published;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.run.RunResult;

class VerdictsTest {
  @TempDir Path folder;

  private RunResult deviation(
      String name, int replicates, long seed, UnaryOperator<RunRequest> rest) {
    RunRequest request =
        RunRequest.of("deviation")
            .set("b", "0.5")
            .set("lambda", "8")
            .replicates(replicates)
            .seed(seed)
            .report(false)
            .out(folder.resolve(name));
    return Studies.run(rest.apply(request), Listener.SILENT);
  }

  private static Comparison collapse(RunResult result) {
    Summary.Key key = new Summary.Key("b0.5-lambda8", "y", "fhs", "mu-3", "mse");
    return result.comparisons().stream()
        .filter(one -> one.published().key().equals(key))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aCellIsExplainedOnlyByAnUntunedReconstructionInTheSameRun() {
    RunResult alone = deviation("run", 30, 1, request -> request.estimators(List.of("fhs")));
    assertThat(collapse(alone).verdict()).hasToString("differs");
    assertThat(collapse(alone).reason()).contains("variational");
    RunResult both =
        deviation("run", 30, 1, request -> request.estimators(List.of("fhs", "fhs-vb")));
    assertThat(collapse(both).verdict()).hasToString("explained");
    assertThat(collapse(both).ours()).isEqualTo(collapse(alone).ours());
    assertThat(folder.resolve("run/comparison.csv"))
        .content()
        .contains("explained,the reconstruction fhs-vb agrees");
    assertThat(folder.resolve("run/tables/table-4.md"))
        .content()
        .contains("fhs-vb (reconstruction)", "†");
    RunResult tuned =
        deviation(
            "tuned",
            30,
            1,
            request -> request.estimators(List.of("fhs", "fhs-vb")).set("fhs-vb.vb_steps", "9999"));
    assertThat(collapse(tuned).verdict()).hasToString("differs");
  }

  /** One seed's run stands for the paper, and each other's for ours. */
  @ParameterizedTest
  @ValueSource(ints = {4, 20})
  void runsThatDifferOnlyInTheirSeedsAreRarelySaidToDiffer(int replicates) {
    List<RunResult> runs = new ArrayList<>();
    for (int seed = 11; seed <= 18; seed++) {
      runs.add(
          deviation(
              "seed" + seed,
              replicates,
              seed,
              request -> request.estimators(List.of("direct", "fh", "fhs"))));
    }
    List<Comparison> verdicts = new ArrayList<>();
    for (int paper = 0; paper < runs.size(); paper++) {
      for (RunResult ours : runs.subList(0, paper)) {
        for (Comparison one : runs.get(paper).comparisons()) {
          verdicts.add(
              Comparison.judge(
                  asPublished(one, 1),
                  ours.summary().get(one.published().key()),
                  Optional.empty()));
        }
      }
    }
    verdicts.removeIf(one -> one.verdict() == Comparison.Verdict.NOT_COMPARABLE);
    assertThat(verdicts).hasSizeGreaterThan(600);
    assertThat(verdicts)
        .filteredOn(one -> one.verdict() == Comparison.Verdict.DIFFERS)
        .hasSizeLessThan(verdicts.size() / 100);
  }

  @Test
  void anErrorOfATenthInAPreciseCellIsCaught() {
    RunResult paper = deviation("paper", 100, 21, request -> request.estimators(List.of("fh")));
    RunResult ours = deviation("ours", 100, 22, request -> request.estimators(List.of("fh")));
    List<Comparison> precise = new ArrayList<>(paper.comparisons());
    precise.removeIf(
        one ->
            !one.published().key().estimator().equals("fh")
                || !one.published().key().group().equals("mu-0"));
    assertThat(precise).hasSize(2);
    for (Comparison one : precise) {
      Figure figure = ours.summary().get(one.published().key());
      assertThat(Comparison.judge(asPublished(one, 1), figure, Optional.empty()).verdict())
          .hasToString("agrees");
      assertThat(Comparison.judge(asPublished(one, 0.9), figure, Optional.empty()).verdict())
          .hasToString("differs");
    }
  }

  private static PublishedCell asPublished(Comparison one, double factor) {
    PublishedCell cell = one.published();
    return new PublishedCell(
        cell.table(),
        cell.key(),
        factor * one.ours().value(),
        cell.rounding(),
        one.ours().replicates(),
        cell.longRuns());
  }

  @ParameterizedTest
  @CsvSource({"jolts, base", "aspep, base", "deviation, b0.5-lambda8", "deviation, b1.5-lambda1"})
  void everyComparableCellHasALongRunOfItsMethodAndOfItsReconstruction(
      String study, String scenario) {
    List<PublishedCell> cells = Published.cells(study, scenario, scenario);
    assertThat(cells).isNotEmpty();
    for (PublishedCell cell : cells) {
      String printed = cell.key().estimator();
      assertThat(cell.longRuns().get(printed).replicates())
          .isGreaterThanOrEqualTo(10 * cell.replicates());
      for (StudyEstimator listed : Studies.definition(study).optionalEstimators()) {
        if (listed.reconstructs().equals(Optional.of(printed))) {
          assertThat(cell.longRuns()).containsKey(listed.name());
        }
      }
    }
  }
}
