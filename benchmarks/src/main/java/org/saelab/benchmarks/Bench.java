package org.saelab.benchmarks;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import org.openjdk.jmh.runner.options.TimeValue;
import org.saelab.core.Folders;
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
      if (args.length > 0 && args[0].equals("jmh")) {
        return microbenchmarks(Arrays.copyOfRange(args, 1, args.length));
      }
      BenchOptions options = CommandLine.populateCommand(new BenchOptions(), args);
      Path scratch = Folders.temporary();
      try {
        options.run(scratch, out, err);
      } finally {
        Folders.delete(scratch);
      }
      return 0;
    } catch (CommandLine.ParameterException e) {
      throw new InputException(e.getMessage() + ". See 'saelab bench help'.");
    }
  }

  /** Runs JMH with its own options, and reports allocation. */
  private static int microbenchmarks(String[] args) {
    try {
      org.openjdk.jmh.runner.options.CommandLineOptions given =
          new org.openjdk.jmh.runner.options.CommandLineOptions(args);
      new org.openjdk.jmh.runner.Runner(
              new org.openjdk.jmh.runner.options.OptionsBuilder()
                  .parent(given)
                  .addProfiler("gc")
                  .mode(org.openjdk.jmh.annotations.Mode.AverageTime)
                  .timeUnit(TimeUnit.MICROSECONDS)
                  .forks(given.getForkCount().orElse(1))
                  .warmupIterations(given.getWarmupIterations().orElse(2))
                  .measurementIterations(given.getMeasurementIterations().orElse(3))
                  .warmupTime(given.getWarmupTime().orElse(TimeValue.seconds(1)))
                  .measurementTime(given.getMeasurementTime().orElse(TimeValue.seconds(1)))
                  .build())
          .run();
      return 0;
    } catch (org.openjdk.jmh.runner.options.CommandLineOptionException
        | org.openjdk.jmh.runner.RunnerException e) {
      throw new InputException("JMH: " + e.getMessage());
    }
  }
}
