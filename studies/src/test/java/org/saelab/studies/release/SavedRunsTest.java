package org.saelab.studies.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.RunFolder;
import org.saelab.studies.RunListener;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;

class SavedRunsTest {
  @TempDir Path scratch;

  /** Counts replicates, once for each scenario and pass. */
  private static final class Work implements RunListener {
    final List<String> warnings = new CopyOnWriteArrayList<>();
    final AtomicLong computed = new AtomicLong();
    volatile long saved;

    static Work of(RunRequest request) {
      Work work = new Work();
      Studies.run(request, work);
      assertThat(work.warnings).isEmpty();
      return work;
    }

    @Override
    public void warn(String message) {
      warnings.add(message);
    }

    @Override
    public void started(long saved, long total) {
      this.saved = saved;
    }

    @Override
    public void advanced(int replicates) {
      computed.addAndGet(replicates);
    }
  }

  static List<SavedCommand> runs() throws IOException {
    return Release.commands("runs");
  }

  static List<SavedCommand> runsAndSummaries() throws IOException {
    List<SavedCommand> commands = new ArrayList<>(runs());
    commands.addAll(Release.commands("summaries"));
    return commands;
  }

  @ParameterizedTest
  @MethodSource("runs")
  void reportIsRebuiltWhole(SavedCommand command) throws IOException {
    SavedReports.assertRebuiltWhole(unpack(command.folder(), "opened"));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void sameRequestFitsNoEstimatorAgainAndGivesTheSameFigures(SavedCommand command)
      throws IOException {
    Path released = unpack(command.folder(), "released");
    Path opened = unpack(command.folder(), "opened");
    for (String name : Release.files(opened)) {
      if (name.endsWith(".csv")) {
        Files.delete(opened.resolve(name));
      }
    }

    Work work = Work.of(command.run(opened));

    if (blocks(released, "second-").isEmpty()) {
      assertThat(work.computed).hasValue(0);
      assertThat(opened.resolve("summary.csv"))
          .hasSameBinaryContentAs(released.resolve("summary.csv"));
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
    Path released = unpack(command.folder(), "released");
    Path opened = unpack(command.folder(), "opened");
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
  void freshRunHoldsTheReleasedFigures(SavedCommand command) throws IOException {
    Path fresh = scratch.resolve("fresh");
    Work.of(command.run(fresh));
    assertThat(Differences.ofRun(unpack(command.folder(), "released"), fresh, ChangedDraws.here()))
        .isEmpty();
  }

  @Test
  void addedEstimatorStaysInTheResultsWithoutItsFile() throws IOException {
    SavedCommand added = Release.command("runs/added");
    List<String> words = added.words().subList(0, added.words().indexOf("--add-estimator"));
    Path opened = unpack(added.folder(), "opened");
    Files.delete(opened.resolve("summary.csv"));

    Work.of(new SavedCommand(added.folder(), words).run(opened));

    assertThat(Differences.ofRun(unpack(added.folder(), "released"), opened, Set.of())).isEmpty();
  }

  @Test
  void unfinishedRunReportsWhatItSaved() throws IOException {
    assertThat(SavedReports.rebuild(unpack("runs/unfinished", "opened")))
        .contains("unfinished", "Over 2 replicates", "shrunk");
  }

  @Test
  void unfinishedRunResumesToTheFiguresOfTheFinishedOne() throws IOException {
    Path killed = unpack("runs/unfinished", "killed");
    Path opened = unpack("runs/unfinished", "opened");

    Work work = Work.of(Release.command("runs/added").run(opened));

    assertThat(work.saved).isEqualTo(2);
    assertUntouched(blocks(killed, ""), killed, opened);
    assertThat(Differences.ofRun(unpack("runs/added", "finished"), opened, ChangedDraws.here()))
        .isEmpty();
  }

  private Path unpack(String folder, String name) throws IOException {
    return Release.unpack(folder, scratch.resolve(name));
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
