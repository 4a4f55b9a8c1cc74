package org.saelab.reports.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.saelab.results.folder.Json;

/** Deletes what a command wrote to its folder before, and would no longer agree with the rest. */
public final class StaleFiles {
  private StaleFiles() {}

  /** Deletes a folder's report, with its page, figures and maps. A user's own files stay. */
  public static void deleteReport(Path folder) {
    Path figures = folder.resolve("figures");
    for (JsonNode figure : Json.readOrEmpty(folder.resolve(ReportFiles.FILE)).path("figures")) {
      delete(figures, literal(figure.path("name").asText()) + ".{csv,svg}");
    }
    delete(figures, "map-*.svg");
    delete(folder, "{report.html," + ReportFiles.FILE + "}");
  }

  /** Deletes a study's tables, each of which is in CSV, Markdown and LaTeX. */
  public static void deleteTables(Path folder) {
    Path tables = folder.resolve("tables");
    for (Path file : files(tables, "*.tex")) {
      String stem = String.valueOf(file.getFileName()).replaceFirst("\\.tex$", "");
      if (Files.exists(tables.resolve(stem + ".csv"))
          && Files.exists(tables.resolve(stem + ".md"))) {
        delete(tables, literal(stem) + ".{csv,md,tex}");
      }
    }
  }

  /** Deletes those of a folder's files whose names match a glob, if the folder is there. */
  public static void delete(Path folder, String glob) {
    for (Path file : files(folder, glob)) {
      try {
        Files.delete(file);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot delete " + file, e);
      }
    }
  }

  /** Returns those of a folder's files whose names match a glob; none if it is not there. */
  public static List<Path> files(Path folder, String glob) {
    List<Path> files = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
        entries.forEach(files::add);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot list " + folder, e);
      }
    }
    return files.stream().filter(Files::isRegularFile).toList();
  }

  /** Escapes a name for use in a glob. */
  private static String literal(String name) {
    return name.replaceAll("\\p{Punct}", "\\\\$0");
  }
}
