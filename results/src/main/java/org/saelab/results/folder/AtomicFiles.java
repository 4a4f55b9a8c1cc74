package org.saelab.results.folder;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.saelab.results.csv.CsvWriter;
import org.saelab.results.table.Sheet;

/** Writes a file beside its place and then renames it, so that it is either whole or as it was. */
public final class AtomicFiles {
  static final String PARTIAL = ".partial";

  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  private AtomicFiles() {}

  public static void text(Path file, Content<Writer> content) {
    bytes(
        file,
        out -> {
          Writer writer =
              new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
          content.writeTo(writer);
          writer.flush();
        });
  }

  public static void csv(Path file, Content<CsvWriter> content) {
    text(file, out -> content.writeTo(new CsvWriter(out)));
  }

  public static void bytes(Path file, Content<OutputStream> content) {
    Path partial = file.resolveSibling("." + file.getFileName() + PARTIAL);
    try {
      Path parent = Objects.requireNonNull(file.toAbsolutePath().getParent());
      if (!Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      try {
        try (OutputStream out = Files.newOutputStream(partial)) {
          content.writeTo(out);
        } catch (UncheckedIOException e) {
          throw e.getCause();
        }
        Files.move(
            partial, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + reason(e), e);
    }
  }

  static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return e.getMessage() + " is a file, not a folder";
    }
    return e instanceof FileSystemException named && named.getReason() != null
        ? named.getReason()
        : String.valueOf(e.getMessage());
  }

  public static void csv(Path file, Sheet sheet) {
    csv(file, out -> out.sheet(sheet));
  }
}
