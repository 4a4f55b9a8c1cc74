package org.saelab.tables.expression;

import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.saelab.core.text.Suggestions;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.LetterCase;
import org.saelab.tables.column.Column;

/**
 * A text that an expression compares with a column. It is looked for in every row, whichever rows
 * the expression is worked out for, as one that no row has is probably misspelt.
 */
public final class ComparedText {
  /** The cells that are kept for a suggestion: the first in sorted order, on any threads. */
  private static final int KEPT_CELLS = 200;

  /**
   * Where a text is compared.
   *
   * @param option the option as it was typed
   * @param side the part of its expression that the text is compared with
   */
  public record Place(String option, String side, String text) {}

  private final Place place;
  private final TreeSet<String> otherCells = new TreeSet<>();
  private boolean isFound;

  /** The label of the code that the text spells, if there is one. */
  private @Nullable String label;

  public ComparedText(Place place) {
    this.place = place;
  }

  /** Looks through a block. The column is null if the side is more than a column's name. */
  synchronized void lookIn(Term side, @Nullable Column column, int rows, LetterCase letterCase) {
    for (int row = 0; row < rows && !isFound; row++) {
      String cell = cell(side, row);
      // By default, a miss by letter case alone is refused where the row is used.
      isFound =
          letterCase == LetterCase.DISTINCT
              ? cell.equals(place.text())
              : cell.equalsIgnoreCase(place.text());
      if (!cell.isEmpty() && otherCells.add(cell)) {
        if (column != null && column.stored(row).equals(place.text())) {
          label = cell;
        }
        if (otherCells.size() > KEPT_CELLS) {
          otherCells.pollLast();
        }
      }
    }
  }

  /** A row without a value is refused only if it is used. */
  private static String cell(Term side, int row) {
    try {
      return side.text(row);
    } catch (Term.Fault | InputException e) {
      return "";
    }
  }

  /** Returns the warning that is due once the whole file has been looked through. */
  public synchronized Optional<String> warning(String file) {
    if (isFound || otherCells.isEmpty()) {
      return Optional.empty();
    }
    String advice =
        label == null
            ? Suggestions.among(place.text(), otherCells)
            : " It is the code of %s: write that label, or the code without quotation marks."
                .formatted(Cells.quote(label));
    return Optional.of(
        "%s: %s matches no row of %s.%s"
            .formatted(place.option(), Cells.quote(place.text()), file, advice));
  }
}
