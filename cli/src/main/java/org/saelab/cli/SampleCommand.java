package org.saelab.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.sample.SampleJob;
import org.saelab.cli.options.FileOptions;
import org.saelab.sampling.DesignKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sample",
    description = "Draw a sample from a frame, and add each row's probability and weight.",
    sortOptions = false)
final class SampleCommand extends BaseCommand {
  @Parameters(paramLabel = "FRAME", description = "A table with a row for each unit.")
  private Path frame = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The CSV file to create.")
  private Path file = Path.of("");

  @Option(
      names = "--design",
      required = true,
      paramLabel = "NAME",
      description = "srs, srs-wr, poisson, pps-systematic, pps-wr or sampford.")
  private String design = "";

  @Option(
      names = "--n",
      required = true,
      paramLabel = "N",
      description =
          "The sample size; with --strata, that of each stratum unless --allocation says"
              + " otherwise.")
  private int size;

  @Option(names = "--strata", paramLabel = "COLUMN", description = "The column of strata.")
  private @Nullable String strata;

  @Option(
      names = "--size",
      paramLabel = "COLUMN",
      description = "The column that probabilities are proportional to.")
  private @Nullable String sizeColumn;

  @Option(
      names = "--allocation",
      paramLabel = "RULE",
      description =
          "each (default): N in each stratum. proportional or size: N in all, shared by the"
              + " strata's counts or total sizes.")
  private SampleJob.Sharing sharing = SampleJob.Sharing.EACH;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
  private long seed = 1;

  @Mixin private FileOptions files = new FileOptions();

  @Override
  public void run() {
    SampleJob.Drawn drawn =
        new SampleJob(
                frame, file, DesignKind.named(design), size, strata, sizeColumn, sharing, seed)
            .run(files.reader(err()));
    String where =
        strata == null
            ? ""
            : " in "
                + drawn.strata()
                + " strata"
                + (sharing == SampleJob.Sharing.EACH ? " (n = " + size + " in each)" : "");
    out()
        .println(
            "Drew %s of %s units%s, %s with certainty, into %s"
                .formatted(drawn.rows(), drawn.frameUnits(), where, drawn.certainties(), file));
  }
}
