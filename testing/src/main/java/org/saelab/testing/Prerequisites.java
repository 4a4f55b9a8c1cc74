package org.saelab.testing;

import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Skips a test on a machine that lacks what it needs. */
public final class Prerequisites {
  private Prerequisites() {}

  /** Returns one of the real data sets, or skips the test where it is absent. */
  public static Path realData(String name) {
    Path path = Fixtures.inCheckout("../shared/data").resolve(name);
    assumeTrue(Files.exists(path), "the real data set " + name + " is not beside the checkout");
    return path;
  }

  /** Returns a Python that has a module, or skips the test where there is none. */
  public static String pythonWith(String module) throws InterruptedException {
    for (String python : List.of("python3", "/usr/bin/python3")) {
      if (succeeds(python, "-c", "import " + module)) {
        return python;
      }
    }
    return abort("no Python has the module " + module);
  }

  private static boolean succeeds(String... command) throws InterruptedException {
    try {
      return new ProcessBuilder(command).start().waitFor() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns a program's name, or skips the test where it is not installed. */
  public static String program(String name) {
    String[] folders = System.getenv("PATH").split(File.pathSeparator);
    assumeTrue(
        Arrays.stream(folders).anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        name + " is not installed");
    return name;
  }
}
