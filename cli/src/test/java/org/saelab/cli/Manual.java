package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.saelab.studies.Studies;
import org.saelab.studies.definition.StudyDefinition;

/** The manual's files, for the tests that keep them true. */
final class Manual {
  static final String REWRITE =
      "mvn test -pl cli -am -Dtest='ReferencePagesTest,StudySchemaTest' -Dsaelab.rewrite=true"
          + " -Dsurefire.failIfNoSpecifiedTests=false";

  private Manual() {}

  /** Returns the README, and the Markdown files of the manual and the examples. */
  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Cli.ROOT.resolve("README.md")));
    pages.addAll(files("docs", ".md"));
    pages.addAll(files("examples", ".md"));
    return pages;
  }

  static List<Path> files(String folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(Cli.ROOT.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  /** Returns the papers' studies, and the two that a study file of one's own stands for. */
  static List<StudyDefinition> studies() {
    List<StudyDefinition> studies = new ArrayList<>(Studies.definitions());
    studies.add(Studies.definition("census"));
    studies.add(Studies.definition("custom"));
    return studies;
  }

  /** Asserts that a file holds what the code gives, or under saelab.rewrite makes it so. */
  static void assertIsCurrent(Path file, String text) throws IOException {
    if (Boolean.getBoolean("saelab.rewrite")) {
      Files.writeString(file, text);
    }
    assertThat(file).as("%s is stale. Rewrite it with%n%s%n", file, REWRITE).hasContent(text);
  }
}
