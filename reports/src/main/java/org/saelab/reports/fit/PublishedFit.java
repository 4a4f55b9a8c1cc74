package org.saelab.reports.fit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.reports.SavedTables;
import org.saelab.results.table.Sheet;

/**
 * A fit's results as they may be published, with the suppressed rows blank.
 *
 * @param whole of all the estimates, suppressed ones too, so only for figures that pool the domains
 * @param aggregates without rows if the fit has none, as are the changes
 */
record PublishedFit(
    Publication publication,
    Reliability whole,
    EstimateRows estimates,
    EstimateRows aggregates,
    EstimateRows changes) {
  static PublishedFit read(Path folder, Publication publication, double cvThreshold) {
    EstimateRows all = new EstimateRows(SavedTables.read(folder.resolve("estimates.csv")));
    if (publication.percent()) {
      all.styles.replaceAll((quantity, style) -> style.inPercent());
    }
    Sheet estimates = all.sheet;
    Sheet aggregates = readIfThere(folder.resolve("aggregates.csv"));
    Sheet changes = named(readIfThere(folder.resolve("changes.csv")), all);
    if (publication.mostCv().isPresent()) {
      double mostCv = publication.mostCv().getAsDouble();
      estimates = Suppression.ofEstimates(estimates, mostCv);
      aggregates = Suppression.ofEstimates(aggregates, mostCv);
      changes = Suppression.ofChanges(changes, List.of(estimates, aggregates));
    }
    return new PublishedFit(
        publication,
        new Reliability(all, cvThreshold),
        all.withSameStyles(estimates),
        all.withSameStyles(aggregates),
        all.withSameStyles(changes));
  }

  private static Sheet readIfThere(Path file) {
    return Files.exists(file) ? SavedTables.read(file) : new Sheet(0);
  }

  /** Gives the domains' changes the names that their estimates have. */
  private static Sheet named(Sheet changes, EstimateRows estimates) {
    if (!estimates.has("name")) {
      return changes;
    }
    Map<String, String> names = new HashMap<>();
    for (EstimateRows.Layer layer : estimates.layers) {
      for (int row : layer.rows()) {
        names.put(estimates.sheet.cell(row, "domain"), estimates.sheet.cell(row, "name"));
      }
    }
    return changes.text(
        "name",
        row ->
            EstimateRows.levelOf(changes, row).equals(EstimateRows.DOMAIN)
                ? names.getOrDefault(changes.cell(row, "domain"), "")
                : "");
  }

  /** Returns the reliability of some of these rows, by the same threshold. */
  Reliability reliability(EstimateRows rows) {
    return new Reliability(rows, whole.threshold());
  }

  boolean hidesEstimates() {
    return estimates.where(estimates::isSuppressed).length > 0;
  }

  /** Returns the heading of a column of estimates. A label cannot name several quantities. */
  String estimateHeader(String usual) {
    return estimates.styles.size() == 1 ? publication.labelOr(usual) : usual;
  }

  /** Returns the domains' rows of the last change, by quantity. */
  Map<String, int[]> lastChanges() {
    int[] ofDomains = changes.where(row -> changes.level(row).equals(EstimateRows.DOMAIN));
    Set<String> ends = new LinkedHashSet<>();
    Set<String> starts = new HashSet<>();
    for (int row : ofDomains) {
      ends.add(changes.sheet.cell(row, "to"));
      starts.add(changes.sheet.cell(row, "from"));
    }
    ends.removeAll(starts);
    String last = ends.stream().reduce("", (earlier, later) -> later);
    Map<String, int[]> byQuantity = new LinkedHashMap<>();
    for (String quantity : estimates.styles.keySet()) {
      int[] rows =
          Arrays.stream(ofDomains)
              .filter(row -> changes.sheet.cell(row, "to").equals(last))
              .filter(row -> changes.quantity(row).equals(quantity))
              .toArray();
      if (rows.length > 0) {
        byQuantity.put(quantity, rows);
      }
    }
    return byQuantity;
  }

  /** Returns words such as "from 2017 to 2018" for some changes that end in one period. */
  String span(int[] rows) {
    String from = changes.sheet.cell(rows[0], "from");
    boolean isShared =
        Arrays.stream(rows).allMatch(row -> changes.sheet.cell(row, "from").equals(from));
    return (isShared ? "from " + from + " to " : "up to ") + changes.sheet.cell(rows[0], "to");
  }
}
