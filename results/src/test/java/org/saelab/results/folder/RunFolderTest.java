package org.saelab.results.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunFolderTest {
  private static final Manifest MANIFEST =
      new Manifest(
          "study",
          Long.MIN_VALUE,
          Map.of("data", "C:\\São \"Tomé\"\n", "blank", ""),
          List.of(Map.of("m", "15"), Map.of("m", "50")),
          Map.of("b", List.of("1", "0.50")),
          Map.of("census.csv", "00ff"),
          List.of("direct", "<b>"),
          200,
          0);

  @TempDir Path folder;

  private void describe(Manifest manifest) {
    try (RunFolder run = RunFolder.open(folder)) {
      run.describe(manifest, Map.of("timings", Map.of("seconds", Double.NaN)));
    }
  }

  private void assertInspectionIsRefused(String named) {
    assertThatThrownBy(() -> RunFolder.inspect(folder))
        .isInstanceOf(FolderException.class)
        .hasMessageContaining(named);
  }

  @Test
  void manifestSurvivesARoundTrip() {
    describe(MANIFEST.completed(150));
    assertThat(RunFolder.inspect(folder)).contains(MANIFEST.completed(150));
    assertThat(RunFolder.inspect(folder).orElseThrow().completedReplicates()).isEqualTo(150);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format_version",
        "study",
        "seed",
        "settings",
        "grid",
        "inputs",
        "estimators",
        "replicates",
        "completed_replicates"
      })
  void missingEntryOfTheManifestIsNamed(String entry) throws IOException {
    describe(MANIFEST);
    Path file = folder.resolve("run.json");
    Files.writeString(file, Files.readString(file).replace('"' + entry + '"', "\"other\""));
    assertInspectionIsRefused("'" + entry + "' is missing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{x|cannot be read as JSON",
        "''|is damaged",
        "{\"format_version\": 3}|format version 3",
        "{\"format_version\": 1, \"method\": \"fh\"}|output of a fit"
      })
  void otherRunJsonIsRefusedWithTheReason(String json, String reason) throws IOException {
    Files.writeString(folder.resolve("run.json"), json);
    assertInspectionIsRefused(reason);
  }

  @Test
  void whatAKilledRunLeavesIsNoContentButAUsersFileIs() throws IOException {
    assertThat(RunFolder.inspect(folder.resolve("absent"))).isEmpty();
    RunFolder.open(folder).close();
    Files.createFile(folder.resolve(".run.json.partial"));
    assertThat(RunFolder.inspect(folder)).isEmpty();

    Files.createFile(folder.resolve("notes.txt"));
    assertInspectionIsRefused("is not empty");
  }

  @Test
  void folderIsLockedUnderAnyNameUntilItIsClosed() {
    try (RunFolder held = RunFolder.open(folder)) {
      assertThatThrownBy(() -> RunFolder.open(held.path().resolve(".")))
          .isInstanceOf(FolderException.class)
          .hasMessageContaining("in use");
    }
    try (RunFolder again = RunFolder.open(folder)) {
      assertThat(again.path()).isEqualTo(folder);
    }
  }

  @Test
  void jobMayWriteOverItsOwnOutputAlone() {
    try (RunFolder job = JobFolder.open(folder, "same")) {
      Json.write(
          job.path().resolve("run.json"),
          JobFolder.description(folder, "fh", "same", List.of("saelab"), Map.of()));
    }
    JobFolder.requireFree(folder, "same");
    assertThat(JobFolder.isOne(folder)).isTrue();
    assertThatThrownBy(() -> JobFolder.requireFree(folder, "other"))
        .isInstanceOf(FolderException.class)
        .hasMessageContaining("--out");
  }
}
