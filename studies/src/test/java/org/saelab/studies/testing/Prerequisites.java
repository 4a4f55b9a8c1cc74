package org.saelab.studies.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Skips a test on a machine that lacks what it needs. */
public final class Prerequisites {
  private Prerequisites() {}

  /** Returns one of the real data sets, or skips the test where it is absent. */
  public static Path realData(String name) {
    Path path = Fixtures.inCheckout("../shared/data").resolve(name);
    assumeTrue(Files.exists(path), "the real data set " + name + " is not beside the checkout");
    return path;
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
