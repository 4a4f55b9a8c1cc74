package org.saelab.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.saelab.core.text.ShellWords;
import org.saelab.population.InputException;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "new",
    description = "Start a study of your own: a small, commented one that runs as it is.",
    sortOptions = false)
final class NewCommand extends BaseCommand {
  /** The languages, with the files of each one's study. */
  enum Language {
    R("population.R", "design.R", "share.R", "mine.R"),
    PYTHON("population.py", "design.py", "share.py", "mine.py"),
    JAVA("Population.java", "Design.java", "Share.java", "Mine.java");

    private final String files;

    Language(String... files) {
      this.files = String.join(" ", files);
    }
  }

  @Parameters(paramLabel = "DIR", description = "A new or empty folder for the study's files.")
  private Path folder = Path.of("");

  @Option(names = "--language", paramLabel = "NAME", description = "r (default), python or java.")
  private Language language = Language.R;

  @Override
  public void run() {
    if (!RunFolder.isUnused(folder)) {
      throw new InputException(
          folder + " is not empty, and nothing in it is overwritten. Choose another folder.");
    }
    String[] scripts = language.files.split(" ", -1);
    for (String name : scripts) {
      AtomicFiles.text(folder.resolve(name), file -> file.write(template(name + ".txt")));
    }
    Path study = folder.resolve("study.yaml");
    AtomicFiles.text(
        study, file -> file.write(template("study.yaml.txt").formatted((Object[]) scripts)));
    out()
        .println(
            "Wrote study.yaml, " + String.join(", ", scripts) + " in " + folder + ". Run it with:");
    out().println("  " + ShellWords.join(List.of("saelab", "run", study.toString())));
  }

  private static String template(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(NewCommand.class.getResourceAsStream("new/" + name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
