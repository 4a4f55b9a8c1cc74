package org.saelab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.saelab.analysis.select.SelectJob;
import org.saelab.cli.options.FileOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "select",
    description = "Choose covariates among factors' levels and their two-way interactions.",
    sortOptions = false)
final class SelectCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "The table of direct estimates.")
  private Path file = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new folder for the results.")
  private Path folder = Path.of("");

  @Option(
      names = "--factors",
      required = true,
      split = ",",
      paramLabel = "COLUMN",
      description = "The categorical columns.")
  private List<String> factors = new ArrayList<>();

  @Option(
      names = "--y",
      split = ",",
      paramLabel = "COLUMN",
      description = "The responses (default: the columns of estimates).")
  private List<String> responses = new ArrayList<>();

  @Option(
      names = "--transform",
      paramLabel = "log",
      description = "Take the logs of the responses.")
  private Transform transform = Transform.NONE;

  @Option(
      names = "--threshold",
      paramLabel = "SIZE",
      description = "The size that a lasso coefficient must exceed (default: 0.03).")
  private double threshold = 0.03;

  @Option(names = "--seed", paramLabel = "S", description = "The seed of the folds (default: 1).")
  private long seed = 1;

  @Mixin private FileOptions files = new FileOptions();

  enum Transform {
    NONE,
    LOG
  }

  @Override
  public void run() {
    out()
        .println(
            new SelectJob(
                    file, folder, factors, responses, transform == Transform.LOG, threshold, seed)
                .run(files.reader(err()))
                .summary());
    out().println("Results are in " + folder);
  }
}
