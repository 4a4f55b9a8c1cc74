package org.saelab.studies.release;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.csv.CSVRecord;

/** The ways in which a run's files may depart from a release's, as the changelog lists them. */
final class CorrectedScores {
  private static final String POOLED = "mse_relative_bias";
  private static final String AVERAGED = "mse_relative_bias_averaged";

  private CorrectedScores() {}

  /** Drops the rows of new measures, and of pairs that were not compared on the same rows. */
  static void dropRows(Csv before, Csv after) {
    if (!after.columns().contains("measure")) {
      return;
    }
    Set<String> known = new HashSet<>();
    before.rows().forEach(row -> known.add(row.get("measure")));
    if (known.contains(POOLED)) {
      known.add(AVERAGED);
    }
    after.rows().removeIf(row -> !known.contains(row.get("measure")));
    if (after.rows().stream().anyMatch(row -> row.get("measure").equals(AVERAGED))) {
      after.rows().removeIf(row -> row.get("measure").equals(POOLED));
    }
    if (after.columns().contains("left_out")) {
      Set<List<String>> even = new HashSet<>();
      after.rows().removeIf(row -> !row.get("same_rows").equals("true"));
      after.rows().forEach(row -> even.add(pair(row)));
      // The release did not look at which rows have an interval.
      before
          .rows()
          .removeIf(
              row ->
                  !even.contains(pair(row))
                      && (row.get("same_rows").equals("false")
                          || row.get("measure").matches("coverage|length")));
    }
  }

  private static List<String> pair(CSVRecord row) {
    return row.toList().subList(0, 6);
  }

  /** Tells whether a cell may have changed. The release's mean of ratios has only a new name. */
  static boolean mayChange(CSVRecord then, CSVRecord now, String column) {
    if (column.equals("measure")) {
      return then.get(column).equals(POOLED) && now.get(column).equals(AVERAGED);
    }
    if (column.matches("failures|replicates") && then.isMapped("failures")) {
      // The release charged a failure on one target to all, and counted it a fit of all.
      return Csv.number(then, "failures") > 0 && Csv.number(now, column) < Csv.number(then, column);
    }
    if (now.isMapped("left_out") && column.matches("verdict|replicates_to_settle")) {
      return now.get("verdict").equals("equivalent") || now.get("measure").equals("arb");
    }
    return false;
  }
}
