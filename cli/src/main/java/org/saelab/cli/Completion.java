package org.saelab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the script of shell completion, as a step of the build. */
public final class Completion {
  private Completion() {}

  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(args[0]), picocli.AutoComplete.bash("saelab", Main.commandLine("")));
  }
}
