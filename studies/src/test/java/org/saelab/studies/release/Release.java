package org.saelab.studies.release;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What a release wrote, as {@code reference/releases/save-folders} saved it. */
enum Release {
  /** Commit bb6189a. */
  FIRST("0.1.0"),
  /** The last whose defaults were the textbook's. */
  SECOND("3f826f2");

  private final String label;

  Release(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /** A fit's folder knows its input by the path as typed, so this is spelt as in the script. */
  Path home() {
    return Path.of("../reference/releases", label);
  }

  Path inputs() {
    return home().resolve("inputs");
  }

  /** Returns every release's commands of one kind. */
  static List<SavedCommand> allCommands(String kind) throws IOException {
    List<SavedCommand> commands = new ArrayList<>();
    for (Release release : values()) {
      commands.addAll(release.commands(kind));
    }
    return commands;
  }

  /** Returns the commands whose folders are kept under "runs", "summaries" or "fits". */
  List<SavedCommand> commands(String kind) throws IOException {
    List<SavedCommand> commands = new ArrayList<>();
    for (String line : Files.readAllLines(home().resolve(kind + ".txt"))) {
      if (!line.isBlank() && !line.startsWith("#")) {
        List<String> words = List.of(line.replace("@", inputs().toString()).split(" "));
        commands.add(
            new SavedCommand(this, kind + "/" + words.get(0), words.subList(1, words.size())));
      }
    }
    return commands;
  }

  SavedCommand command(String folder) throws IOException {
    for (SavedCommand command : commands(folder.substring(0, folder.indexOf('/')))) {
      if (command.folder().equals(folder)) {
        return command;
      }
    }
    throw new NoSuchElementException(folder);
  }

  /** Copies one folder of the archive to a place of the test's own, and returns that place. */
  Path unpack(String folder, Path place) throws IOException {
    String prefix = folder + "/";
    try (ZipFile archive = new ZipFile(home().resolve("folders.zip").toFile())) {
      for (ZipEntry entry : Collections.list(archive.entries())) {
        if (entry.getName().startsWith(prefix) && !entry.isDirectory()) {
          Path file = place.resolve(entry.getName().substring(prefix.length()));
          Files.createDirectories(file.getParent());
          try (InputStream content = archive.getInputStream(entry)) {
            Files.copy(content, file);
          }
        }
      }
    }
    if (!Files.isDirectory(place)) {
      throw new NoSuchElementException("folders.zip has no " + folder);
    }
    return place;
  }

  /** Returns the paths of all the files under a folder, relative to it. */
  static List<String> files(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString())
          .sorted()
          .toList();
    }
  }
}
