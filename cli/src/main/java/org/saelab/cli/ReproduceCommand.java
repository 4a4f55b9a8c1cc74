package org.saelab.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.saelab.cli.console.ConsoleListener;
import org.saelab.cli.options.RandomWorkOptions;
import org.saelab.core.request.Listener;
import org.saelab.population.InputException;
import org.saelab.reports.text.TableFormats;
import org.saelab.results.folder.FolderException;
import org.saelab.studies.reproduce.Reproduction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reproduce",
    description =
        "Run the papers' studies, and report their tables beside ours. The same command resumes.",
    sortOptions = false)
final class ReproduceCommand extends BaseCommand {
  @Parameters(paramLabel = "STUDY", description = "The studies to run (default: all seven).")
  private List<String> studies = new ArrayList<>();

  @Option(names = "--out", paramLabel = "DIR", description = "The folder (default: runs/papers).")
  private Path folder = Path.of("runs", "papers");

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The real data, as cog/ and qcew/state_naics3.csv (default: ../shared/data beside the"
              + " program's folder, if that exists).")
  private @Nullable Path data;

  @Option(names = "--generated", description = "Use generated stand-ins for the real data.")
  private boolean generated;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Replicates of every study, for a quick look (default: each study's own).")
  private @Nullable Integer replicates;

  @Mixin private RandomWorkOptions work = new RandomWorkOptions();

  @Override
  public void run() {
    Reproduction request = new Reproduction(studies, folder).seed(work.seed);
    Optional.ofNullable(replicates).ifPresent(request::replicates);
    Optional.ofNullable(work.threads).ifPresent(request::threads);
    dataFolder(request.takesData()).ifPresent(request::data);
    Reproduction.Result result = request.run(this::announce);
    out().println(TableFormats.text(result.verdicts()));
    out().println("The report is " + result.report());
    if (!result.failures().isEmpty()) {
      throw failure(result.failures());
    }
  }

  private Listener announce(String run) {
    err().println("Running " + run + "...");
    return ConsoleListener.on(err());
  }

  private Optional<Path> dataFolder(boolean isWanted) {
    if (generated && data != null) {
      throw new InputException("--generated and --data cannot be used together.");
    }
    if (generated || data != null || !isWanted) {
      return Optional.ofNullable(data);
    }
    Path usual =
        Path.of(System.getProperty("saelab.root", "."), "..", "shared", "data").normalize();
    if (Files.isDirectory(usual.resolve("cog"))) {
      err().println("The real data are read from " + usual + ".");
      return Optional.of(usual);
    }
    err()
        .println(
            "warning: without --data, the ASPEP and CES studies run on generated stand-ins, and"
                + " ASPEP's cells cannot be compared.");
    return Optional.empty();
  }

  /**
   * Bad input is refused with its causes. Any other failure is passed on as the fault that it is.
   */
  private static RuntimeException failure(Map<String, RuntimeException> failures) {
    StringJoiner causes = new StringJoiner(" ");
    for (Map.Entry<String, RuntimeException> failure : failures.entrySet()) {
      RuntimeException cause = failure.getValue();
      if (!(cause instanceof InputException || cause instanceof FolderException)) {
        return cause;
      }
      causes.add(failure.getKey() + " is missing from the report: " + cause.getMessage());
    }
    return new InputException(causes.toString());
  }
}
