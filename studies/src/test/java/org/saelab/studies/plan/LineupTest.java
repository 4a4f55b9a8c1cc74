package org.saelab.studies.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.Estimates;
import org.saelab.results.comparison.Comparison;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.api.AreaEstimator;
import org.saelab.studies.api.Lab;
import org.saelab.studies.run.RunResult;
import org.saelab.studies.testing.SmallStudies;
import org.saelab.testing.RecordingListener;
import org.saelab.testing.Refusals;
import org.saelab.testing.Rows;

class LineupTest {
  private static final AreaEstimator DOUBLED =
      (areas, sample, random) ->
          Estimates.of(Arrays.stream(areas.values("estimate")).map(y -> 2 * y).toArray());

  @TempDir Path folder;

  private final RecordingListener listener = new RecordingListener();

  private List<Map<String, String>> figures(RunRequest request, String estimator) {
    Path summary = Studies.run(request.replicates(3), listener).folder().resolve("summary.csv");
    List<Map<String, String>> rows = Rows.where(Rows.read(summary), "estimator", estimator);
    rows.forEach(row -> row.remove("estimator"));
    assertThat(rows).isNotEmpty();
    return rows;
  }

  private RunRequest request(String study, String name, String... estimators) {
    return SmallStudies.request(study, folder.resolve(name), estimators);
  }

  @Test
  void methodsFiguresDependNeitherOnOthersNorOnTheOrderAskedFor() {
    assertThat(figures(request("jolts", "a", "mfh", "direct", "fhs"), "fhs"))
        .isEqualTo(figures(request("jolts", "alone", "fhs"), "fhs"));
    figures(request("jolts", "b", "fhs", "mfh", "direct"), "fhs");
    assertThat(folder.resolve("a/summary.csv"))
        .hasSameBinaryContentAs(folder.resolve("b/summary.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fhs", "cs"})
  void usersEstimatorHidesABuiltInOneOfItsName(String name) {
    assertThat(figures(request("jolts", "hidden", name).addEstimator(name, DOUBLED), name))
        .isEqualTo(figures(request("jolts", "own", "mine").addEstimator("mine", DOUBLED), "mine"));
    assertThat(listener.warnings().contains("takes the place")).isEqualTo(name.equals("cs"));
  }

  @Test
  void hiddenEstimatorIsNotSetAgainstThePaper() {
    RunResult result =
        Studies.run(
            request("jolts", "run", "direct", "cs").addEstimator("cs", DOUBLED).replicates(3),
            listener);
    assertThat(result.comparisons())
        .filteredOn(one -> one.published().key().estimator().equals("cs"))
        .isNotEmpty()
        .allMatch(one -> one.verdict() == Comparison.Verdict.NOT_COMPARABLE);
  }

  @Test
  void oracleIsBuiltFromTheStudysOwnEstimatorEvenIfThatIsHidden() {
    assertThat(
            figures(
                request("aspep", "hidden", "altcom1").addEstimator("direct", DOUBLED), "altcom1"))
        .isEqualTo(figures(request("aspep", "plain", "altcom1"), "altcom1"));
  }

  @Test
  void folderKeepsOneMeaningOfEachName() {
    List<Map<String, String>> mine =
        figures(request("jolts", "a", "fhs").addEstimator("fhs", DOUBLED), "fhs");
    assertThat(figures(request("jolts", "a", "fhs"), "fhs")).isEqualTo(mine);
    figures(request("jolts", "b", "fhs"), "fhs");
    Refusals.assertRefused(
        () -> figures(request("jolts", "b", "fhs").addEstimator("fhs", DOUBLED), "fhs"),
        "estimator fhs has changed");
  }

  @Test
  void unknownNameIsRefusedWithTheNearest() {
    Refusals.assertRefused(
        () -> Lab.run(request("jolts", "run", "fh-eblub")), "Did you mean 'fh-eblup'?");
    Refusals.assertRefused(
        () -> Lab.run(request("jolts", "run", "mine.R")), "--add-estimator NAME=mine.R");
  }

  @Test
  void variantThatTheSettingsRuleOutIsRefusedWhenNamed() {
    Refusals.assertRefused(
        () -> Lab.run(request("aspep-bayes", "run", "mfh-restricted").set("model_df", "4")),
        "mfh-restricted cannot be run");
  }
}
