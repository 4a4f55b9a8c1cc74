package org.saelab.tables.cells;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.saelab.core.text.Suggestions;
import org.saelab.population.InputException;

/** A table's headers, among which a column is found by its name. */
public record Headers(String file, List<String> names) {
  /** Finds a column by its exact header, or else in any case and spacing; −1 if there is none. */
  public int find(String header) {
    int[] found = where(header::equals);
    String key = found.length == 0 ? Cells.key(header) : "";
    if (!key.isEmpty()) {
      found = where(other -> Cells.key(other).equals(key));
    }
    if (found.length > 1) {
      String first = names.get(found[0]);
      String second = names.get(found[1]);
      throw new InputException(
          first.equals(second)
              ? "%s: columns %s and %s are both headed '%s'."
                  .formatted(file, found[0] + 1, found[1] + 1, header)
              : "%s: the columns '%s' and '%s' both fit '%s'. Name one by its exact header."
                  .formatted(file, first, second, header));
    }
    return found.length == 0 ? -1 : found[0];
  }

  /** Finds a column that must be there. The purpose, if any, starts with a space. */
  public int require(String header, String purpose) {
    int column = find(header);
    if (column >= 0) {
      return column;
    }
    String advice =
        names.size() == 1 && names.get(0).contains(" ")
            ? ", and only one in all. Cells must be parted by commas, semicolons, tabs or pipes,"
                + " and not by spaces."
            : "." + Suggestions.among(header, names);
    throw new InputException(file + ": there is no column '" + header + "'" + purpose + advice);
  }

  private int[] where(Predicate<String> matches) {
    return IntStream.range(0, names.size()).filter(i -> matches.test(names.get(i))).toArray();
  }
}
