package org.saelab.studies.display;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.Phrase;
import org.saelab.reports.Words;
import org.saelab.results.measure.Measures;
import org.saelab.studies.definition.Omissions;
import org.saelab.studies.definition.ScenarioResults;
import org.saelab.studies.measures.MseBias;
import org.saelab.studies.measures.ReliableShare;

/** A table that suits any study. */
public final class Overview {
  private static final Set<String> SHARES =
      Set.of(
          Measures.NO_ESTIMATE, Measures.NO_INTERVAL, MseBias.NEGATIVE.name(), ReliableShare.NAME);

  private Overview() {}

  /** Returns a table with a row for each group and estimator that has any of the measures. */
  public static DisplayTable accuracy(
      ScenarioResults results,
      String name,
      String variable,
      List<String> groups,
      List<String> wanted,
      String... notes) {
    return table(results, name, "Accuracy", variable, groups, wanted, List.of(notes));
  }

  /** Returns the same table under a title that starts with other words. */
  public static DisplayTable table(
      ScenarioResults results,
      String name,
      String subject,
      String variable,
      List<String> groups,
      List<String> wanted,
      List<String> notes) {
    List<String> measures = Omissions.beside(results, variable, groups, wanted);
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (String group : groups) {
      for (String estimator : results.estimators()) {
        List<DisplayTable.Entry> entries = results.entries(variable, estimator, group, measures);
        if (results.entries(variable, estimator, group, wanted).stream()
            .anyMatch(entry -> !Double.isNaN(entry.value()))) {
          rows.add(new DisplayTable.Row(List.of(group, results.label(estimator)), entries));
        }
      }
    }
    List<DisplayTable.Column> columns = new ArrayList<>();
    for (int c = 0; c < measures.size(); c++) {
      columns.add(
          DisplayTable.Column.plain(
              Words.measure(measures.get(c)),
              SHARES.contains(measures.get(c))
                  ? 3
                  : DisplayTable.Column.decimalsFor(DisplayTable.largest(rows, c))));
    }
    List<String> allNotes = new ArrayList<>(notes);
    if (measures.contains(Measures.NO_ESTIMATE)) {
      allNotes.add(
          "Each figure is of the rows that its estimator answers, so compare estimators by"
              + " pairs.csv.");
    } else {
      allNotes.addAll(Omissions.notes(results, variable, groups, results.estimators()));
    }
    return results.table(
        name,
        Phrase.of(subject + " for ")
            .plus(Words.target(variable))
            .plus(" over " + results.replicates() + " samples"),
        List.of("Group", "Estimator"),
        columns,
        rows,
        Words.withNoteOnCv(allNotes, measures));
  }
}
