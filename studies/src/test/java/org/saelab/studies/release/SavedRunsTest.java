package org.saelab.studies.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.RunFolder;

class SavedRunsTest {
  @TempDir Path scratch;

  static List<SavedCommand> runs() throws IOException {
    return Release.allCommands("runs");
  }

  static List<SavedCommand> runsAndSummaries() throws IOException {
    List<SavedCommand> commands = new ArrayList<>(runs());
    commands.addAll(Release.FIRST.commands("summaries"));
    return commands;
  }

  @ParameterizedTest
  @MethodSource("runs")
  void reportIsRebuiltWhole(SavedCommand command) throws IOException {
    SavedReports.assertRebuiltWhole(unpack(command, "opened"));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void sameRequestFitsNoEstimatorAgainAndGivesTheSameFigures(SavedCommand command)
      throws IOException {
    Path released = unpack(command, "released");
    Path opened = unpack(command, "opened");
    for (String name : Release.files(opened)) {
      if (name.endsWith(".csv")) {
        Files.delete(opened.resolve(name));
      }
    }

    Work work = Work.of(command.run(opened));

    assertThat(work.gaveNotice).isEqualTo(command.subject().endsWith(".yaml"));
    if (blocks(released, "second-").isEmpty()) {
      assertThat(work.computed).hasValue(0);

    } else {
      // The release's oracles have no twins, which their corrected errors need.
      assertThat(work.computed).hasValue(blocks(released, "second-").size());
    }
    assertUntouched(blocks(released, "first-"), released, opened);
    assertThat(Differences.ofRun(released, opened, Set.of())).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("runs")
  void runIsExtendedFromItsSavedBlocks(SavedCommand command) throws IOException {
    Path released = unpack(command, "released");
    Path opened = unpack(command, "opened");
    Manifest before = RunFolder.inspect(released).orElseThrow();
    int replicates = before.completedReplicates() + 1;

    Work work = Work.of(command.run(opened).replicates(replicates));

    List<String> firstPass = blocks(released, "first-");
    int scenarios = firstPass.size() / before.completedReplicates();
    boolean hasOracle = !blocks(released, "second-").isEmpty();
    assertThat(work.saved).isEqualTo(firstPass.size());
    assertThat(work.computed).hasValue(scenarios * (hasOracle ? 1L + replicates : 1L));
    assertUntouched(firstPass, released, opened);
    List<String> extended = new ArrayList<>();
    for (CSVRecord row : Csv.read(opened, "summary.csv").rows()) {
      if (Csv.number(row, "replicates") == replicates) {
        extended.add(row.get("estimator"));
      }
    }
    assertThat(extended).hasSameElementsAs(before.estimators());
  }

  @ParameterizedTest
  @MethodSource("runsAndSummaries")
  void freshRunOfTheTextbookHoldsTheReleasedFigures(SavedCommand command) throws IOException {
    Path fresh = scratch.resolve("fresh");
    assertThat(Work.of(command.run(fresh).set("textbook", "yes")).gaveNotice).isFalse();
    Set<String> redrawn = ChangedDraws.since(command.release());
    assertThat(Differences.ofRun(unpack(command, "released"), fresh, redrawn)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void addedEstimatorStaysInTheResultsWithoutItsFile(Release release) throws IOException {
    SavedCommand added = release.command("runs/added");
    List<String> words = added.words().subList(0, added.words().indexOf("--add-estimator"));
    Path opened = unpack(added, "opened");
    Files.delete(opened.resolve("summary.csv"));

    Work.of(new SavedCommand(release, added.folder(), words).run(opened));

    assertThat(Differences.ofRun(unpack(added, "released"), opened, Set.of())).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void unfinishedRunReportsWhatItSaved(Release release) throws IOException {
    assertThat(SavedReports.rebuild(release.unpack("runs/unfinished", scratch.resolve("opened"))))
        .contains("unfinished", "Over 2 replicates", "shrunk", "--set textbook=yes");
  }

  @ParameterizedTest
  @EnumSource
  void unfinishedRunResumesToTheFiguresOfTheFinishedOne(Release release) throws IOException {
    Path killed = release.unpack("runs/unfinished", scratch.resolve("killed"));
    Path opened = release.unpack("runs/unfinished", scratch.resolve("opened"));
    SavedCommand added = release.command("runs/added");

    Work work = Work.of(added.run(opened));

    assertThat(work.saved).isEqualTo(2);
    assertUntouched(blocks(killed, ""), killed, opened);
    assertThat(Differences.ofRun(unpack(added, "finished"), opened, ChangedDraws.since(release)))
        .isEmpty();
  }

  private Path unpack(SavedCommand command, String name) throws IOException {
    return command.unpack(scratch.resolve(name));
  }

  private static List<String> blocks(Path folder, String pass) throws IOException {
    return Release.files(folder).stream()
        .filter(name -> name.endsWith(".bin") && name.contains(pass))
        .toList();
  }

  /** A block holds the time that its fits took, so one that is computed again has other bytes. */
  private static void assertUntouched(List<String> blocks, Path released, Path opened) {
    assertThat(blocks).isNotEmpty();
    for (String name : blocks) {
      assertThat(opened.resolve(name)).hasSameBinaryContentAs(released.resolve(name));
    }
  }
}
