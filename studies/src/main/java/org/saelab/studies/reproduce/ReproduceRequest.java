package org.saelab.studies.reproduce;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Command;
import org.saelab.core.request.Option;
import org.saelab.core.request.Request;
import org.saelab.core.request.Threads;
import org.saelab.population.InputException;

/** What the command reproduce is asked. */
@Command(
    name = "reproduce",
    help =
        "Run the papers' studies, and report their tables beside ours. The same command resumes.")
public record ReproduceRequest(
    @Option(label = "STUDY", positional = true, help = "The studies to run (default: all seven).")
        List<String> studies,
    @Option(label = "DIR", help = "The folder (default: runs/papers).") @Nullable Path out,
    @Option(
            label = "DIR",
            help =
                "The real data, as cog/ and qcew/state_naics3.csv (default: ../shared/data beside"
                    + " the program's folder, if that exists).")
        @Nullable Path data,
    @Option(help = "Use generated stand-ins for the real data.") boolean generated,
    @Option(
            label = "N",
            help = "Replicates of every study, for a quick look (default: each study's own).")
        @Nullable Integer replicates,
    @Option(label = "S", byDefault = "1", help = "The seed (default: 1).") long seed,
    Threads threads)
    implements Request {

  public ReproduceRequest {
    studies = studies.stream().map(PaperRun::knownName).toList();
    if (replicates != null && replicates < 1) {
      throw new InputException("--replicates must be at least 1, not " + replicates + ".");
    }
    if (generated && data != null) {
      throw new InputException("--generated and --data cannot be used together.");
    }
  }
}
