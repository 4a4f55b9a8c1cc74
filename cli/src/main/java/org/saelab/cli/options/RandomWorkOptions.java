package org.saelab.cli.options;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The seed and the threads of a command that draws random numbers. */
public final class RandomWorkOptions {
  public @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).") long
      seed = 1;

  public @Option(
      names = "--threads",
      paramLabel = "T",
      description = "Threads (default: all cores). Results do not depend on it.") @Nullable Integer
      threads;
}
