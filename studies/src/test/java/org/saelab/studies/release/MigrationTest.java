package org.saelab.studies.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saelab.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;

/** A user's study from before the setting textbook keeps the estimators that it had. */
class MigrationTest {
  @TempDir Path scratch;
  private SavedCommand command;
  private Path old;
  private Path fresh;

  @BeforeEach
  void unpack() throws IOException {
    command = Release.SECOND.command("runs/targets");
    old = command.unpack(scratch.resolve("old"));
    fresh = scratch.resolve("fresh");
  }

  @Test
  void oldCommandExtendsItAgainOnceItIsOfFormatTwo() throws IOException {
    Work.of(command.run(old).replicates(3));
    assertThat(old.resolve("run.json")).content().contains("\"format_version\" : 2");

    Work second = Work.of(command.run(old).replicates(4));

    assertThat(second.gaveNotice).isTrue();
    assertThat(second.saved).isEqualTo(3);
    assertThat(old.resolve("report.json")).content().contains("--set textbook=yes");
    Work.of(command.run(fresh).replicates(4).set("textbook", "yes"));
    assertSameSummaries();
  }

  @Test
  void explicitYesIsTheSameStudyAndLeavesTheOldCommandWorking() {
    Work explicit = Work.of(command.run(old).set("textbook", "yes"));
    assertThat(explicit.gaveNotice).isFalse();
    assertThat(explicit.computed).hasValue(0);
    assertThat(Work.of(command.run(old)).computed).hasValue(0);
  }

  @Test
  void explicitNoIsAnotherStudy() {
    assertRefused(
        () -> Work.of(command.run(old).set("textbook", "no")),
        "a different study",
        "textbook is yes there and no here");
    assertRefused(
        () -> Work.of(command.run(old).set("fh-eblup.textbook", "no")), "fh-eblup.textbook");
    assertRefused(
        () -> Work.of(command.run(old).grid("textbook", List.of("yes", "no"))), "the grid");
  }

  @Test
  void newEstimatorsInheritItUnlessTheyAreScoped() throws IOException {
    Work.of(withTwoMore(command.run(old)));
    Work.of(withTwoMore(command.run(fresh)).set("textbook", "yes"));
    assertSameSummaries();
  }

  @Test
  void newFolderGivesNoSettingToACommand() {
    Work.of(command.run(fresh).set("textbook", "yes"));
    assertRefused(() -> Work.of(command.run(fresh)), "textbook is yes there and no here");
  }

  @Test
  void releasedBlocksAreNeverPooledWithTheDefaults() throws IOException {
    Work.of(command.run(fresh));
    for (String name : Release.files(old)) {
      if (name.endsWith(".bin")) {
        Files.write(fresh.resolve(name), Files.readAllBytes(old.resolve(name)));
      }
    }
    Work work = new Work();
    Studies.run(command.run(fresh), work);
    assertThat(work.computed).hasValue(2);
  }

  private static RunRequest withTwoMore(RunRequest request) {
    return request
        .addEstimator("inherits", "fh-eblup")
        .addEstimator("scoped", "fh-eblup")
        .set("scoped.textbook", "no")
        .estimators(List.of("direct", "fh-eblup", "inherits", "scoped"));
  }

  private void assertSameSummaries() throws IOException {
    // The release did not count the rows without an estimate.
    List<String> expected = new ArrayList<>(Files.readAllLines(fresh.resolve("summary.csv")));
    expected.removeIf(line -> line.contains(",no_estimate,"));
    assertThat(Files.readAllLines(old.resolve("summary.csv"))).isEqualTo(expected);
  }
}
