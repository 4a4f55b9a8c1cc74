package org.saelab.studies.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saelab.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.results.folder.Migration;

class SavedFitsTest {
  @TempDir Path scratch;

  static List<SavedCommand> fits() throws IOException {
    return Release.allCommands("fits");
  }

  @ParameterizedTest
  @MethodSource("fits")
  void reportIsRebuiltWhole(SavedCommand command) throws IOException {
    SavedReports.assertRebuiltWhole(command.unpack(scratch.resolve("opened")));
  }

  @ParameterizedTest
  @MethodSource("fits")
  void sameCommandIsAcceptedByItsFolderAndWritesTheReleasedValues(SavedCommand command)
      throws IOException {
    Path opened = command.unpack(scratch.resolve("opened"));
    assertRefitted(command, opened);
  }

  @Test
  void folderStillKeepsTheTextbookOnceItIsWrittenAgain() throws IOException {
    SavedCommand command = Release.SECOND.command("fits/fh-eblup");
    Path opened = command.unpack(scratch.resolve("opened"));
    assertRefitted(command, opened);
    assertThat(opened.resolve("run.json"))
        .content()
        .contains("\"format_version\" : 2", "\"--set\", \"textbook=yes\"");
    assertThat(opened.resolve("report.json")).content().contains("--set textbook=yes");

    assertRefitted(command, opened);
  }

  @ParameterizedTest
  @ValueSource(strings = {"textbook", "fh-eblup.textbook"})
  void folderTakesTextbookYesAndRefusesNo(String key) throws IOException {
    SavedCommand command = Release.SECOND.command("fits/fh-eblup");
    Path opened = command.unpack(scratch.resolve("opened"));
    List<String> warnings = new ArrayList<>();

    assertRefused(() -> command.fit(opened).set(key, "no").run(warnings::add), "another command");
    command.fit(opened).set(key, "yes").run(warnings::add);

    assertThat(warnings).doesNotContain(Migration.notice(opened));
    assertHoldsReleasedValues(command, opened);
  }

  @Test
  void newFolderOfTheTextbookGivesTheReleasedValuesAndIsNotTheDefaultsFolder() throws IOException {
    SavedCommand command = Release.SECOND.command("fits/fh-eblup");
    Path fresh = scratch.resolve("fresh");

    command.fit(fresh).set("textbook", "yes").run(warning -> {});

    assertHoldsReleasedValues(command, fresh);
    assertRefused(() -> command.fit(fresh).run(warning -> {}), "another command");
  }

  private void assertRefitted(SavedCommand command, Path opened) throws IOException {
    for (String name : Release.files(opened)) {
      if (!name.equals("run.json")) {
        Files.delete(opened.resolve(name));
      }
    }
    List<String> warnings = new ArrayList<>();

    command.fit(opened).run(warnings::add);

    assertThat(warnings).containsOnlyOnce(Migration.notice(opened));
    assertHoldsReleasedValues(command, opened);
  }

  private void assertHoldsReleasedValues(SavedCommand command, Path now) throws IOException {
    Path released = command.unpack(Files.createTempDirectory(scratch, "released"));
    boolean isRedrawn = ChangedDraws.since(command.release()).contains(command.subject());
    assertThat(Differences.ofFit(released, now, isRedrawn)).isEmpty();
  }
}
