package org.saelab.results.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void textIsWrittenAsUtf8IntoNewFoldersAndNothingElseIsLeft() {
    Path file = folder.resolve("a/b/names.txt");
    AtomicFiles.text(file, out -> out.write("São Tomé"));
    assertThat(file).hasBinaryContent("São Tomé".getBytes(StandardCharsets.UTF_8));
    assertThat(file.getParent().toFile().list()).containsExactly("names.txt");
  }

  @Test
  void oldContentStaysUntilTheNewIsWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    AtomicFiles.text(
        file,
        out -> {
          out.write("new");
          out.flush();
          assertThat(file).hasContent("old");
        });
    assertThat(file).hasContent("new");
  }

  @Test
  void failedWriteNamesTheFileAndLeavesItAsItWas() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    AtomicFiles.Content<OutputStream> failing =
        out -> {
          out.write('n');
          throw new IOException("the disk is full");
        };

    assertThatThrownBy(() -> AtomicFiles.bytes(file, failing))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessage("cannot write " + file + ": the disk is full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  void fileInThePlaceOfAFolderIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    assertThatThrownBy(() -> AtomicFiles.text(file.resolve("inner"), out -> out.write("new")))
        .hasMessageContaining(file + " is a file, not a folder");
  }
}
