package org.saelab.tables.column;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.LabelledNumbers;
import org.saelab.tables.cells.Symbol;

/**
 * Gathers the symbols and labelled numbers that are read in one file, so that each column's get one
 * warning.
 */
public final class CellWarnings {
  private record Kind(int column, Symbol symbol) {}

  private record Occurrence(String header, int line, String cell, long count) {
    Occurrence plus(Occurrence other) {
      Occurrence first = line <= other.line ? this : other;
      return new Occurrence(header, first.line, first.cell, count + other.count);
    }
  }

  private final String file;
  private final Consumer<String> warnings;
  private final Map<Kind, Occurrence> pending =
      new TreeMap<>(Comparator.comparingInt(Kind::column).thenComparing(Kind::symbol));
  private final Set<Kind> told = new HashSet<>();
  private final Map<Integer, LabelledNumbers> labelledColumns = new TreeMap<>();
  private final Set<Integer> toldOfLabels = new HashSet<>();

  CellWarnings(String file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  synchronized void add(int column, String header, int line, String cell, Symbol symbol) {
    pending.merge(
        new Kind(column, symbol), new Occurrence(header, line, cell, 1), Occurrence::plus);
  }

  /** Returns what all the blocks of a column with labels share. */
  synchronized LabelledNumbers labelledNumbers(int column, String header) {
    return labelledColumns.computeIfAbsent(column, unseen -> new LabelledNumbers(header));
  }

  /** Gives the warnings that have not been given yet. */
  public synchronized void flush() {
    for (Map.Entry<Kind, Occurrence> entry : pending.entrySet()) {
      Occurrence first = entry.getValue();
      if (told.add(entry.getKey())) {
        warnings.accept(
            "%s, row %s, column '%s': %s is %s%s."
                .formatted(
                    file,
                    first.line,
                    first.header,
                    Cells.quote(first.cell),
                    entry.getKey().symbol.meaning,
                    first.count > 1 ? "; the column has " + first.count + " such cells" : ""));
      }
    }
    pending.clear();
    for (Map.Entry<Integer, LabelledNumbers> entry : labelledColumns.entrySet()) {
      Optional<String> warning = entry.getValue().warning(file);
      if (warning.isPresent() && toldOfLabels.add(entry.getKey())) {
        warnings.accept(warning.get());
      }
    }
  }
}
