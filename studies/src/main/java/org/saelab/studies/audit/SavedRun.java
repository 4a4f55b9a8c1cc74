package org.saelab.studies.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVRecord;
import org.saelab.reports.SavedTables;
import org.saelab.results.csv.CsvWriter;

/**
 * Reads a situation's finished run into lines of the card. It takes the single estimates, one
 * replicate at a time, as only they show which domains two estimators have in common.
 */
final class SavedRun {
  private static final String UNSAMPLED = "-unsampled";

  private final Path folder;
  private final AuditPlan.Part part;
  private final String method;
  private final Map<String, CardLine> lines = new LinkedHashMap<>();

  /** The answers of the replicate that is being read, by variable and estimator. */
  private final Map<String, Map<String, List<Scores.Answer>>> answers = new LinkedHashMap<>();

  private String replicate = "";
  private int replicatesRead;
  private int domains;

  SavedRun(Path folder, AuditPlan.Part part, String method) {
    this.folder = folder;
    this.part = part;
    this.method = method;
  }

  /** Returns a line for each target that any estimator answered. */
  List<CardLine> lines() {
    Predicate<String> isScored =
        part.name().equals(Situations.UNSAMPLED) ? unsampledDomains()::contains : domain -> true;
    read(
        "estimates.csv",
        row -> {
          if (isScored.test(row.get("domain"))) {
            add(row);
          }
        });
    endReplicate();
    // A replicate in which every estimator failed has no rows, and still counts against them.
    for (int missing = replicatesRead; missing < part.replicates(); missing++) {
      lines.values().forEach(line -> line.add(Map.of(), domains));
    }
    return List.copyOf(lines.values());
  }

  /** Returns the cause of each of the method's fits that failed or did not converge. */
  List<String> failures() {
    List<String> causes = new ArrayList<>();
    read(
        "failures.csv",
        row -> {
          if (text(row, "estimator").equals(method)) {
            causes.add(text(row, "cause"));
          }
        });
    return causes;
  }

  private void add(CSVRecord row) {
    if (!row.get("replicate").equals(replicate)) {
      endReplicate();
      replicate = row.get("replicate");
      replicatesRead++;
    }
    answers
        .computeIfAbsent(row.get("variable"), unseen -> new HashMap<>())
        .computeIfAbsent(text(row, "estimator"), unseen -> new ArrayList<>())
        .add(
            new Scores.Answer(
                number(row, "estimate"),
                number(row, "se"),
                number(row, "lower"),
                number(row, "upper"),
                number(row, "truth")));
  }

  private void endReplicate() {
    for (Map.Entry<String, Map<String, List<Scores.Answer>>> target : answers.entrySet()) {
      domains = target.getValue().values().iterator().next().size();
      lines
          .computeIfAbsent(
              target.getKey(),
              name -> new CardLine(new Place(part.name(), name), method, part.rivals()))
          .add(target.getValue(), domains);
    }
    answers.clear();
  }

  private Set<String> unsampledDomains() {
    Set<String> names = new HashSet<>();
    read(
        "domains.csv",
        row -> {
          String name = row.get("domain");
          if (name.endsWith(UNSAMPLED) && !row.get("value").isEmpty()) {
            names.add(name.substring(0, name.length() - UNSAMPLED.length()));
          }
        });
    return names;
  }

  private void read(String name, Consumer<CSVRecord> rows) {
    SavedTables.forEachRow(folder.resolve(name), rows);
  }

  private static String text(CSVRecord row, String column) {
    return CsvWriter.unguarded(row.get(column));
  }

  private static double number(CSVRecord row, String column) {
    return SavedTables.number(row.get(column));
  }
}
