package org.saelab.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.saelab.population.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Hands over to the benchmarks module, which the launcher builds when it is first asked for. */
@Command(name = "bench", description = "Time saelab beside its peers.")
final class BenchCommand extends BaseCommand implements CommandLine.IExitCodeGenerator {
  @Parameters(
      paramLabel = "ARGUMENT",
      description = "'saelab bench help' lists the benchmarks and their options.")
  private List<String> arguments = new ArrayList<>();

  private int exitCode;

  @Override
  public void run() {
    ToolProvider bench =
        ToolProvider.findFirst("saelab-bench")
            .orElseThrow(
                () ->
                    new InputException(
                        "the benchmarks are not installed; run './saelab bench' in a checkout."));
    exitCode = bench.run(out(), err(), arguments.toArray(String[]::new));
  }

  @Override
  public int getExitCode() {
    return exitCode;
  }
}
