package org.saelab.methods.scripts;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the programs that run scripts. */
record ProgramFinder(Map<String, String> environment, boolean isWindows) {
  static final ProgramFinder SYSTEM =
      new ProgramFinder(System.getenv(), File.separatorChar == '\\');

  /** On Windows, python3 is absent or is a link to the Store, so it is tried last. */
  String interpreter(boolean isPython) throws IOException {
    String variable = isPython ? "SAELAB_PYTHON" : "SAELAB_RSCRIPT";
    List<String> pythons =
        isWindows ? List.of("py", "python", "python3") : List.of("python3", "python");
    List<String> names =
        variable(variable).map(List::of).orElse(isPython ? pythons : List.of("Rscript"));
    for (String name : names) {
      Optional<String> found = find(name);
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new IOException(names.get(0) + " was not found; install it, or name it in " + variable);
  }

  /**
   * Returns a command that runs in a process group of its own where the system has setsid. The
   * group holds even the processes that a script starts in the background.
   */
  ProcessBuilder inOwnGroup(String... command) {
    List<String> words = new ArrayList<>(List.of(command));
    setsid().ifPresent(program -> words.add(0, program));
    return new ProcessBuilder(words);
  }

  Optional<String> setsid() {
    return isWindows ? Optional.empty() : find("setsid");
  }

  private Optional<String> find(String name) {
    List<File> places = new ArrayList<>();
    if (new File(name).getParent() != null) {
      places.add(new File(name));
    } else {
      for (String folder : variable("PATH").orElse("").split(File.pathSeparator, -1)) {
        places.add(new File(folder.replace("\"", ""), name));
      }
    }
    for (File place : places) {
      for (String ending : isWindows ? List.of(".exe", ".bat", ".cmd", "") : List.of("")) {
        File program = new File(place + ending);
        if (program.isFile() && program.canExecute()) {
          return Optional.of(program.toString());
        }
      }
    }
    return Optional.empty();
  }

  /** Windows spells PATH as Path. */
  private Optional<String> variable(String name) {
    for (Map.Entry<String, String> entry : environment.entrySet()) {
      boolean matches =
          isWindows ? entry.getKey().equalsIgnoreCase(name) : entry.getKey().equals(name);
      if (matches && !entry.getValue().isEmpty()) {
        return Optional.of(entry.getValue());
      }
    }
    return Optional.empty();
  }
}
