package org.saelab.studies.bundle;

import java.nio.file.Path;
import java.util.Locale;
import org.saelab.core.request.Command;
import org.saelab.core.request.Option;
import org.saelab.core.request.Request;
import org.saelab.population.InputException;

/** What the command bundle is asked. */
@Command(name = "bundle", help = "Pack a finished run, and all that repeats it, into a zip file.")
public record BundleRequest(
    @Option(label = "DIR", positional = true, required = true, help = "The folder of a run.")
        Path folder,
    @Option(label = "FILE", required = true, help = "The zip file to write.") Path out,
    @Option(
            help =
                "Add the data files, and the results that can show their rows: exported replicates,"
                    + " estimates, logs, failures and warnings.")
        boolean withData)
    implements Request {

  public BundleRequest {
    if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".zip")) {
      throw new InputException("--out must name a file that ends in .zip, not '" + out + "'.");
    }
  }
}
