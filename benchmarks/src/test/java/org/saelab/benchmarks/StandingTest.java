package org.saelab.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandingTest {
  @TempDir Path folder;

  @Test
  void ratioIsTheMedianOfEachRoundsOwn() {
    double[] ours = {10, 60, 40};
    double[] peer = {5, 2, 4};
    var contest = new Contest("c", "", 7, round -> ours[round - 1], round -> peer[round - 1]);
    assertThat(Standing.of(contest, 3, true).figures())
        .containsExactly(40.0, 4.0, 10.0, 2.0, 30.0, 7.0);
  }

  @Test
  void runWithoutFailuresHasItsRate() throws IOException {
    assertThat(timedWithFailures("").figures().get(0)).isEqualTo(5);
  }

  @Test
  void failingEstimatorHasItsMessageAndNoRate() throws IOException {
    Standing standing = timedWithFailures("base,1,timed,\"no weights, sorry\"\n");
    assertThat(standing.figures().get(0)).isNaN();
    assertThat(standing.note()).contains("no weights, sorry");
  }

  private Standing timedWithFailures(String rows) throws IOException {
    Files.writeString(
        folder.resolve("failures.csv"), "scenario,replicate,estimator,cause\n" + rows);
    return Standing.of(
        Contest.alone(
            "mine",
            "",
            Double.NaN,
            round -> {
              Workbench.requireNoFailure(folder);
              return 5;
            }),
        1,
        true);
  }
}
