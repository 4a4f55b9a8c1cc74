package org.saelab.core.request;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saelab.core.display.DisplayTable;
import org.saelab.results.table.Sheet;

/**
 * What a command found.
 *
 * @param tables its results, each under the stem of the file that a folder has it in
 * @param shown the tables that a person should see first
 * @param summary the sentences that follow them
 * @param warnings all that the listener was warned of, each once
 * @param folder where the results were saved; null if the request named no folder
 * @param shortfall why the results cannot be trusted, as when chains did not converge; or null
 */
public record Answer(
    Map<String, Sheet> tables,
    List<DisplayTable> shown,
    List<String> summary,
    List<String> warnings,
    @Nullable Path folder,
    @Nullable String shortfall) {

  /** Returns an answer with no shortfall, whose warnings are still to be added. */
  public static Answer of(
      Map<String, Sheet> tables,
      List<DisplayTable> shown,
      List<String> summary,
      @Nullable Path folder) {
    return new Answer(tables, shown, summary, List.of(), folder, null);
  }

  /** Returns a table that the command is known to give. */
  public Sheet table(String stem) {
    return Objects.requireNonNull(tables.get(stem), stem);
  }

  public Answer withWarnings(List<String> all) {
    return new Answer(tables, shown, summary, all, folder, shortfall);
  }

  public Answer withShortfall(String cause) {
    return new Answer(tables, shown, summary, warnings, folder, cause);
  }
}
