package org.saelab.studies.papers.aspep.design;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.saelab.population.census.CensusCodes;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/**
 * Reads a plan from certainties.csv (unit_id) and strata.csv (state, stratum, phase_one_size,
 * cutoff).
 */
final class DesignFiles {
  static final String CERTAINTIES = "certainties.csv";
  static final String STRATA = "strata.csv";

  private DesignFiles() {}

  static CutoffPlan read(CutoffFrame frame, Path folder, TableReader reader) {
    boolean[] setAside =
        certainties(frame, reader.read(folder.resolve(CERTAINTIES), List.of("unit_id")), reader);
    Table table =
        reader.read(
            folder.resolve(STRATA), List.of("state", "stratum", "phase_one_size", "cutoff"));
    int stateColumn = table.column("state");
    int kindColumn = table.column("stratum");
    int sizeColumn = table.column("phase_one_size");
    int cutoffColumn = table.column("cutoff");
    double[] sizes = table.amounts(sizeColumn);
    double[] cutoffs = table.numbers(cutoffColumn);
    CutoffPlan plan = new CutoffPlan(setAside, new int[frame.strata()], new double[frame.strata()]);
    Set<String> otherStates = new TreeSet<>();
    for (int row = 0; row < table.rowCount(); row++) {
      String state = CensusCodes.state(table, row, stateColumn);
      String kind = table.code(row, kindColumn).toLowerCase(Locale.ROOT);
      if (!CutoffFrame.KINDS.contains(kind)) {
        throw table.error(
            row,
            kindColumn,
            "'" + kind + "' is not one of " + String.join(", ", CutoffFrame.KINDS));
      }
      if (!frame.census().states().contains(state)) {
        otherStates.add(state);
        continue;
      }
      int h =
          frame.census().states().indexOf(state) * CutoffFrame.KINDS.size()
              + CutoffFrame.KINDS.indexOf(kind);
      if (plan.phaseOneSizes()[h] > 0) {
        throw table.error(row, kindColumn, "stratum " + frame.name(h) + " is a duplicate");
      }
      int available = frame.unitsToSample(h, setAside).length;
      if (sizes[row] < 1 || sizes[row] > available || sizes[row] != Math.rint(sizes[row])) {
        throw table.error(
            row,
            sizeColumn,
            "a sample of %s cannot be drawn from the %s governments of stratum %s that are not certainties"
                .formatted(table.text(row, sizeColumn), available, frame.name(h)));
      }
      if (cutoffs[row] < 0) {
        throw table.error(row, cutoffColumn, table.text(row, cutoffColumn) + " is negative");
      }
      plan.phaseOneSizes()[h] = (int) sizes[row];
      plan.cutoffs()[h] = Double.isNaN(cutoffs[row]) ? 0 : cutoffs[row];
    }
    if (!otherStates.isEmpty()) {
      reader.warn(
          table.name()
              + ": states that are not in the census are left out: "
              + String.join(", ", otherStates)
              + ".");
    }
    List<String> unplanned =
        IntStream.range(0, frame.strata())
            .filter(
                h -> plan.phaseOneSizes()[h] == 0 && frame.unitsToSample(h, setAside).length > 0)
            .mapToObj(frame::name)
            .toList();
    if (!unplanned.isEmpty()) {
      reader.warn(
          table.name()
              + ": strata without a row are taken whole: "
              + String.join(", ", unplanned)
              + ".");
    }
    return plan;
  }

  private static boolean[] certainties(CutoffFrame frame, Table table, TableReader reader) {
    int column = table.column("unit_id");
    Map<String, Integer> rows = new HashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      String id = CensusCodes.unit(table, row, column);
      Integer first = rows.putIfAbsent(id, row);
      if (first != null) {
        throw table.error(
            row, column, "government " + id + " is a duplicate of row " + table.line(first));
      }
    }
    long unknown =
        rows.size()
            - frame.census().governments().stream()
                .filter(one -> rows.containsKey(one.id()))
                .count();
    if (unknown > 0) {
      reader.warn(
          table.name() + ": " + unknown + " governments are not in the census, and are left out.");
    }
    return frame.setAside(government -> rows.containsKey(government.id()));
  }
}
