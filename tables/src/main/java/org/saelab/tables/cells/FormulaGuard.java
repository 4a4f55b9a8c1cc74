package org.saelab.tables.cells;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The apostrophe that saelab writes before text that a spreadsheet would run as a formula. It comes
 * off only the files that saelab wrote: in any other, it is part of the code.
 */
public final class FormulaGuard {
  private static final Pattern GUARDED =
      Pattern.compile("'+(?![-+]([\\d.,]*([eE][-+]?\\d+)?|Inf)$)[-=+@].*", Pattern.DOTALL);

  /** Runs of headers by which direct's estimates and a fit's are known wherever they are. */
  private static final List<List<String>> OWN_HEADERS =
      List.of(
          List.of("n_eff", "se", "cv", "empty_replicates"),
          List.of("estimate", "sd", "lower", "upper", "sampled"));

  /** The columns that are added to the units of a sample. */
  private static final List<String> SAMPLE_ENDING = List.of("probability", "weight");

  /** The tables of a result's folder that hold codes. */
  private static final Pattern OWN_NAME =
      Pattern.compile(
          "(estimates|aggregates|changes|benchmarks|flagged|neighbours|covariances?|weights"
              + "|summary|domains|pairs|comparison|failures)\\.csv");

  private static final String RECORD = "run.json";

  /** A record names its format and product within so many bytes. */
  private static final int RECORD_START = 200;

  private FormulaGuard() {}

  /** Tells whether saelab wrote a comma-separated file, by its headers or else by its place. */
  public static boolean isOwnFile(@Nullable Path file, List<String> headers) {
    List<String> ending =
        headers.subList(Math.max(0, headers.size() - SAMPLE_ENDING.size()), headers.size());
    return ending.equals(SAMPLE_ENDING)
        || OWN_HEADERS.stream().anyMatch(run -> Collections.indexOfSubList(headers, run) >= 0)
        || (file != null && isInResultFolder(file.toAbsolutePath()));
  }

  private static boolean isInResultFolder(Path file) {
    if (OWN_NAME.matcher(String.valueOf(file.getFileName())).matches()
        && isRecord(file.resolveSibling(RECORD))) {
      return true;
    }
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      if (String.valueOf(folder.getFileName()).startsWith("replicate-")) {
        return isRecord(folder.resolveSibling(RECORD));
      }
    }
    return false;
  }

  /** Returns a cell of one of saelab's files as it was before it was written. */
  public static String remove(String cell) {
    return cell.startsWith("'") && GUARDED.matcher(cell).matches() ? cell.substring(1) : cell;
  }

  private static boolean isRecord(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(RECORD_START), StandardCharsets.UTF_8)
          .contains("\"format_version\"");
    } catch (IOException e) {
      return false;
    }
  }
}
