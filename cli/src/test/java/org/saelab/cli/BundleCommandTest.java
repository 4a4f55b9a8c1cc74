package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.core.Folders;
import org.saelab.core.text.ShellWords;
import org.saelab.tables.source.StoredFile;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.Programs;

class BundleCommandTest {
  private static final String HALF =
      """
      estimate <- function(areas, sample) data.frame(domain = areas$domain, estimate = areas$estimate / 2)
      """;

  @TempDir Path scratch;

  @Test
  void studyWithHelpersAboveAndBelowIsRepeatedAsItWasRun() throws Exception {
    Prerequisites.program("Rscript");
    Prerequisites.pythonWith("numpy");
    Path home = scratch.resolve("author/paper");
    Path helper = Cli.write(home.resolve("shared/shrink.R"), "shrink <- function(x) 0.9 * x\n");
    Cli.write(home.resolve("study/code/late/shift.R"), "shift <- 0.25\n");
    Cli.write(
        home.resolve("study/code/mine.R"),
        """
        source("../../shared/shrink.R")
        estimate <- function(areas, sample) {
          source(file.path("late", paste0("shift", ".", "R")))
          loadNamespace("MASS")
          data.frame(domain = areas$domain, estimate = shrink(areas$estimate) + shift + rnorm(1))
        }
        """);
    Cli.write(home.resolve("python/parts/factor.py"), "FACTOR = 0.8\n");
    Cli.write(
        home.resolve("python/other.py"),
        """
        from parts.factor import FACTOR
        def estimate(areas, sample):
            import numpy
            return FACTOR * numpy.array(areas["estimate"])
        """);
    Path study =
        Cli.write(
            home.resolve("study/study.yaml"),
            """
            population: {generator: area-level, domains: 8}
            estimators: [direct, {name: mine, file: code/mine.R}, {name: other, file: ../python/other.py}]
            """);
    Cli.ok("run {} --out {} --replicates 2 --seed 5 --threads 1 --no-report", study, run());
    Cli.ok("run {} --out {} --replicates 3 --seed 5 --threads 1 --no-report", study, run());
    // This fits nothing, and so loads neither package.
    Cli.ok("run {} --out {} --replicates 3 --seed 5 --threads 1 --no-report", study, run());
    Cli.write(helper, "shrink <- function(x) 0\n");
    Cli.write(study, "edited");

    Path unpacked = bundle("");

    assertThat(Files.readString(unpacked.resolve("README.md")))
        .containsPattern("R \\d\\.\\d")
        .containsPattern("R package MASS \\d")
        .containsPattern("Python 3\\.")
        .containsPattern("Python package numpy \\d")
        .contains("Java " + System.getProperty("java.version"), "the seed 5");
    assertNowhere(unpacked, scratch.toString());
    assertRepeats(unpacked);
  }

  @Test
  void builtInStudyWithOptionsIsRepeated() throws Exception {
    Prerequisites.program("Rscript");
    Cli.ok(
        "run deviation --out {} --replicates 2 --threads 1 --no-report --set domains=20 --set"
            + " deviating=2 --set b=1 --set lambda=8 --estimators direct --add-estimator half={}",
        run(),
        Cli.write(scratch.resolve("author/it's here/half.R"), HALF));
    Folders.delete(scratch.resolve("author"));

    Path unpacked = bundle("");

    assertNowhere(unpacked, scratch.toString());
    assertRepeats(unpacked);
  }

  @Test
  void dataAndTheirRowsGoInOnlyWhenAsked() throws Exception {
    StringBuilder rows = new StringBuilder("area,y\n");
    for (int unit = 0; unit < 40; unit++) {
      rows.append("a" + unit % 4 + "," + (7_654_000 + unit * unit) + "\n");
    }
    Path census = Cli.write(scratch.resolve("vault/census/units.csv"), rows.toString());
    Path study =
        Cli.write(
            scratch.resolve("author/study.yaml"),
            "population: {file: '%s', domain: area, y: y}\ndesign: {name: srs, n: 20}\nestimators: [direct]\n"
                .formatted(census));
    Cli.ok(
        "run {} --out {} --replicates 2 --threads 1 --export-replicate 1 --save-estimates",
        study,
        run());

    Path closed = bundle("");
    assertThat(names(closed))
        .noneMatch(
            name -> name.matches(".*(units.csv|replicate-|estimates.csv|failures.csv|blocks).*"));
    assertThat(Files.readString(closed.resolve("README.md")))
        .contains(StoredFile.of(census).hash("") + "  sources/census/units.csv");
    assertNowhere(closed, scratch.toString());
    Folders.delete(closed);

    Path open = bundle("--with-data");
    assertThat(names(open)).contains("results/replicate-1/sample.csv", "results/estimates.csv");
    assertNowhere(open, scratch.toString());
    Cli.write(census, rows + "a1,1\n");
    assertRepeats(open);
    Cli.call("bundle {} --out {} --with-data", run(), zip())
        .isRefused("units.csv is missing, or has changed");
  }

  @Test
  void whatCannotBeRepeatedIsRefusedWithItsCause() throws IOException {
    Prerequisites.program("Rscript");
    String command = "run {} --out {} --replicates 2 --threads 1 --no-report";
    Path study =
        Cli.write(
            scratch.resolve("s.yaml"),
            "population: {generator: area-level, domains: 8}\nestimators: [direct]\n");
    Cli.call("bundle {} --out {}", scratch, zip()).isRefused("not the folder of one run");
    Cli.call("bundle {} --out referee.tar", scratch).isRefused("ends in .zip");
    Cli.ok(
        command + " --add-estimator half={}",
        study,
        run(),
        Cli.write(scratch.resolve("half.R"), HALF));
    Cli.ok(command, study, run());
    Cli.call("bundle {} --out {}", run(), zip()).isRefused("--add-estimator half=FILE");
    assertThat(zip()).doesNotExist();
  }

  @Test
  void folderOfTheFirstReleaseIsBundledOnceItsCommandIsGivenAgain() throws Exception {
    Path release = Cli.ROOT.resolve("reference/releases/0.1.0");
    unpack(release.resolve("folders.zip"), scratch.resolve("old"));
    Files.move(scratch.resolve("old/runs/census"), run());
    Cli.call("bundle {} --out {}", run(), zip()).isRefused("an earlier release", "command again");
    Cli.ok(
        "run {} --out {} --replicates 2 --threads 1", release.resolve("inputs/census.yaml"), run());

    Path unpacked = bundle("--with-data");

    assertThat(Files.readString(unpacked.resolve("README.md")))
        .contains("--set textbook=yes", "saelab 0.1.0, ", "did not record its versions");
  }

  private Path run() {
    return scratch.resolve("run");
  }

  private Path zip() {
    return scratch.resolve("referee.zip");
  }

  private Path bundle(String options) throws IOException {
    Cli.ok("bundle {} --out {} " + options, run(), zip());
    return unpack(zip(), scratch.resolve("referee/desk"));
  }

  private static Path unpack(Path zip, Path folder) throws IOException {
    try (ZipFile file = new ZipFile(zip.toFile())) {
      for (ZipEntry entry : Collections.list(file.entries())) {
        Path path = folder.resolve(entry.getName());
        Files.createDirectories(entry.isDirectory() ? path : path.getParent());
        if (!entry.isDirectory()) {
          Files.copy(file.getInputStream(entry), path);
        }
      }
    }
    return folder;
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString())
          .toList();
    }
  }

  private static void assertNowhere(Path folder, String text) throws IOException {
    for (String name : names(folder)) {
      assertThat(Files.readString(folder.resolve(name))).as(name).doesNotContain(text);
    }
  }

  /** Gives the page's command to a shell in the unpacked folder. */
  private void assertRepeats(Path unpacked) throws IOException, InterruptedException {
    String command =
        Files.readAllLines(unpacked.resolve("README.md")).stream()
            .filter(line -> line.contains("saelab run "))
            .findFirst()
            .orElseThrow();
    String launch =
        ShellWords.join(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                    .map(entry -> Path.of(entry).toAbsolutePath().toString())
                    .collect(Collectors.joining(File.pathSeparator)),
                Main.class.getName()));
    Programs.output(
        unpacked, "sh", "-c", "saelab() { " + launch + " \"$@\" --no-report; }; " + command);
    assertThat(unpacked.resolve("repeat/summary.csv"))
        .hasSameBinaryContentAs(unpacked.resolve("results/summary.csv"))
        .hasSameBinaryContentAs(run().resolve("summary.csv"));
  }
}
