package org.saelab.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import picocli.CommandLine;

/** The service through which the command line finds the benchmarks. */
public final class Bench implements ToolProvider {
  @Override
  public String name() {
    return "saelab-bench";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      BenchOptions options = CommandLine.populateCommand(new BenchOptions(), args);
      Path scratch = Files.createTempDirectory("saelab-bench");
      try {
        options.run(scratch, out, err);
      } finally {
        try (Stream<Path> files = Files.walk(scratch)) {
          for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(file);
          }
        }
      }
      return 0;
    } catch (CommandLine.ParameterException e) {
      throw new InputException(e.getMessage() + ". See 'saelab bench help'.");
    } catch (IOException e) {
      throw new UncheckedIOException("cannot use a temporary folder: " + e.getMessage(), e);
    }
  }
}
