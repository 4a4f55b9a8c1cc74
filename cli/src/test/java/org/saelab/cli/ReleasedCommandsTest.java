package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.Folders;
import org.saelab.results.folder.Migration;

/**
 * Types again the commands of release 3f826f2 that the Java API has no request for. The folder of
 * direct knows its paths as they were typed, so these are spelt as in save-folders.
 */
class ReleasedCommandsTest {
  private static final Path RELEASE = Path.of("../reference/releases/3f826f2");
  private static final Path PLACE = Path.of("target/released/commands");

  private static final String NEW_MEASURES = "no_estimate|no_interval|arb_if_unbiased";

  @TempDir Path scratch;

  static List<String> foldersWithEstimators() throws IOException {
    List<String> names = new ArrayList<>();
    for (String line : Files.readAllLines(RELEASE.resolve("commands.txt"))) {
      if (line.startsWith("compare") || line.startsWith("direct")) {
        names.add(line.substring(0, line.indexOf(' ')));
      }
    }
    return names;
  }

  @ParameterizedTest
  @MethodSource("foldersWithEstimators")
  void oldCommandKeepsTheTextbookEachTimeAndExplicitNoIsRefused(String name) throws IOException {
    Path old = unpack(name, PLACE);
    for (int time = 0; time < 2; time++) {
      Files.delete(old.resolve(name.startsWith("direct") ? "estimates.csv" : "summary.csv"));
      assertThat(type(name, "", old).succeeded().err()).containsOnlyOnce(Migration.notice(old));
      assertThat(old.resolve("run.json")).content().contains("\"format_version\" : 2");
      assertHoldsRelease(name, old);
    }
    type(name, "--set textbook=no", old).isRefused("Choose another --out");
  }

  @ParameterizedTest
  @MethodSource("foldersWithEstimators")
  void freshFolderOfTheTextbookHoldsTheReleasedFigures(String name) throws IOException {
    Path fresh = scratch.resolve("fresh");
    type(name, "--set textbook=yes", fresh).succeeded();
    assertHoldsRelease(name, fresh);
    type(name, "", fresh).isRefused("Choose another --out");
  }

  @Test
  void comparisonIsReportedAndExtended() throws IOException {
    Path old = unpack("compare", PLACE);
    Cli.ok("report {}", old);
    assertThat(old.resolve("report.html")).content().contains("--set textbook=yes");
    Path fresh = scratch.resolve("fresh");
    String longer = commandOf("compare").replace("--splits 20", "--splits 24") + " --out {}";

    Cli.ok(longer, old);

    Cli.ok(longer + " --set textbook=yes", fresh);
    assertSameCells(fresh.resolve("summary.csv"), old.resolve("summary.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"select", "reproduce"})
  void folderThatNoDefaultHasChangedTakesItsCommandTwiceInSilence(String name) throws IOException {
    Path old = unpack(name, PLACE);
    for (int time = 0; time < 2; time++) {
      assertThat(type(name, "", old).succeeded().err()).doesNotContain("textbook");
      assertHoldsRelease(name, old);
    }
  }

  @Test
  void sameSeedDrawsTheSameSample() throws IOException {
    Path drawn = scratch.resolve("drawn.csv");
    type("sample.csv", "", drawn).succeeded();
    assertThat(drawn).hasSameBinaryContentAs(unpack("sample.csv", scratch));
  }

  private static Cli type(String name, String more, Path out) throws IOException {
    return Cli.call(commandOf(name) + " " + more + " --out {}", out);
  }

  private static String commandOf(String name) throws IOException {
    for (String line : Files.readAllLines(RELEASE.resolve("commands.txt"))) {
      if (line.startsWith(name + " ")) {
        return line.substring(name.length()).replace("@", RELEASE.resolve("inputs").toString());
      }
    }
    throw new IllegalArgumentException(name);
  }

  /** Copies what a command wrote into a parent, in place of any earlier copy. */
  private static Path unpack(String name, Path parent) throws IOException {
    Path place = Files.createDirectories(parent).resolve(name);
    if (Files.exists(place)) {
      Folders.delete(place);
    }
    try (FileSystem archive = FileSystems.newFileSystem(RELEASE.resolve("folders.zip"))) {
      Path saved = archive.getPath("commands", name);
      for (Path path : walk(saved)) {
        Files.copy(path, place.resolve(saved.relativize(path).toString()));
      }
    }
    return place;
  }

  /**
   * An old folder keeps the bytes of two kinds of file. A block holds the time that its fits took,
   * so they show that it was used again. Direct estimates are known by them to the folders of their
   * fits.
   */
  private void assertHoldsRelease(String name, Path now) throws IOException {
    Path released = unpack(name, scratch.resolve("released"));
    for (Path file : walk(released)) {
      Path ours = now.resolve(released.relativize(file));
      String parent = String.valueOf(file.getParent().getFileName());
      boolean keepsBytes = file.toString().endsWith(".bin") || file.endsWith("estimates.csv");
      if (keepsBytes && now.startsWith(PLACE)) {
        assertThat(ours).hasSameBinaryContentAs(file);
      } else if (file.toString().endsWith(".csv") && !parent.matches("figures|tables")) {
        assertSameCells(file, ours);
      }
    }
  }

  /** Tells whether a row is of a new measure, or of a pair whose comparison has been corrected. */
  private static boolean isCorrected(Map<String, String> row) {
    String measure = row.getOrDefault("measure", "");
    return measure.matches(NEW_MEASURES)
        || (row.containsKey("left_out")
            && (measure.equals("arb")
                || row.get("same_rows").equals("false")
                || row.get("verdict").equals("equivalent")));
  }

  private static String key(Map<String, String> row) {
    return Stream.of("scenario", "variable", "estimator", "group", "domain", "measure")
        .map(row::get)
        .toList()
        .toString();
  }

  /** A table may have gained columns. */
  private static void assertSameCells(Path released, Path now) throws IOException {
    if (Files.mismatch(released, now) < 0) {
      return;
    }
    List<Map<String, String>> before = new ArrayList<>(Cli.rows(released));
    List<Map<String, String>> after = new ArrayList<>(Cli.rows(now));
    Set<String> corrected = new HashSet<>();
    Stream.concat(before.stream(), after.stream())
        .filter(ReleasedCommandsTest::isCorrected)
        .forEach(row -> corrected.add(key(row)));
    before.removeIf(row -> corrected.contains(key(row)));
    after.removeIf(row -> corrected.contains(key(row)));
    assertThat(after).as("%s", now).hasSameSizeAs(before);
    for (int row = 0; row < before.size(); row++) {
      for (Map.Entry<String, String> cell : before.get(row).entrySet()) {
        String ours = after.get(row).get(cell.getKey());
        String place = now + ", row " + (row + 1) + ", " + cell.getKey();
        if (cell.getValue().matches("-?[\\d.]+([eE][-+]?\\d+)?")) {
          double expected = Double.parseDouble(cell.getValue());
          assertThat(Cli.number(after.get(row), cell.getKey()))
              .as(place)
              .isCloseTo(expected, within(1e-9 * Math.abs(expected) + 1e-12));
        } else {
          assertThat(ours).as(place).isEqualTo(cell.getValue());
        }
      }
    }
  }

  private static List<Path> walk(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.toList();
    }
  }
}
