package org.saelab.analysis.select;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Command;
import org.saelab.core.request.Option;
import org.saelab.core.request.Request;
import org.saelab.population.InputException;
import org.saelab.results.folder.StoredText;
import org.saelab.tables.FileOptions;

/** What the command select is asked. */
@Command(
    name = "select",
    help = "Choose covariates among factors' levels and their two-way interactions.")
public record SelectRequest(
    @Option(
            label = "FILE",
            positional = true,
            required = true,
            help = "The table of direct estimates.")
        Path file,
    @Option(label = "DIR", required = true, help = "A new folder for the results.")
        @Nullable Path out,
    @Option(
            label = "COLUMN",
            required = true,
            commas = true,
            keepsSpaces = true,
            help = "The categorical columns.")
        List<String> factors,
    @Option(
            label = "COLUMN",
            commas = true,
            keepsSpaces = true,
            help = "The responses (default: the columns of estimates).")
        List<String> y,
    @Option(label = "log", byDefault = "none", help = "Take the logs of the responses.")
        Transform transform,
    @Option(
            label = "SIZE",
            byDefault = "0.03",
            help = "The size that a lasso coefficient must exceed (default: 0.03).")
        double threshold,
    @Option(label = "S", byDefault = "1", help = "The seed of the folds (default: 1).") long seed,
    FileOptions files)
    implements Request {

  private static final int MOST_FACTORS = 30;

  /** What is done to the responses first. */
  public enum Transform {
    NONE,
    LOG
  }

  public SelectRequest {
    if (factors.isEmpty() || factors.size() > MOST_FACTORS || !(threshold >= 0)) {
      throw new InputException(
          "--factors takes up to %s columns, and --threshold must not be negative."
              .formatted(MOST_FACTORS));
    }
  }

  boolean logs() {
    return transform == Transform.LOG;
  }

  /** Returns the text by which a folder knows this request. Saved folders hold these very words. */
  public String storedText() {
    return "SelectJob[file=%s, out=%s, factors=%s, responses=%s, logs=%s, threshold=%s, seed=%s]"
        .formatted(file, out, StoredText.of(factors), StoredText.of(y), logs(), threshold, seed);
  }
}
