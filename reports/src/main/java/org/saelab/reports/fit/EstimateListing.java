package org.saelab.reports.fit;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.reports.Words;
import org.saelab.reports.text.TextTable;

/** A table of a fit's estimates, aggregates or changes as it is published: rounded and flagged. */
final class EstimateListing {
  /** A longer table is left to its CSV file and the workbook. */
  private static final int MOST_ROWS = 50_000;

  private static final int MOST_FLAGGED = 50;
  private static final String SUPPRESSED = "suppressed";
  private static final String LIMITS = "The limits are those of a 95% interval. ";
  private static final List<String> KEYS =
      List.of("domain", "name", "level", "period", "variable", "indicator", "from", "to");

  private final EstimateRows rows;
  private final Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
  private int labels;

  private EstimateListing(EstimateRows rows) {
    this.rows = rows;
    for (String key : KEYS) {
      if (rows.has(key)) {
        addLabel(Words.capitalised(key), row -> inWords(key, row));
      }
    }
  }

  static TextTable ofEstimates(PublishedFit fit) {
    EstimateRows rows = fit.estimates();
    EstimateListing listing = new EstimateListing(rows);
    String note = listing.addEstimates(fit);
    listing.addValues("Direct estimate", rows.direct, NumberStyle::shown);
    listing.columns.put("Direct CV (%)", row -> Numbers.fixed(100 * rows.directCv(row), 1));
    if (rows.has("rank")) {
      listing.addNumbers("Rank", "rank", 0);
      listing.addNumbers("Lowest rank", "rank_lower", 0);
      listing.addNumbers("Highest rank", "rank_upper", 0);
      listing.addNumbers("Chance above the nation", "p_above_nation", 2);
      note +=
          " Rank 1 is the lowest estimate, and the true rank lies between the lowest and the"
              + " highest with a chance of 95%.";
    }
    return listing.whole(fit.publication().labelled("Estimates"), note, "estimates.csv");
  }

  static TextTable ofAggregates(PublishedFit fit) {
    EstimateListing listing = new EstimateListing(fit.aggregates());
    String note = listing.addEstimates(fit);
    listing.addNumbers("Domains", "domains", 0);
    return listing.whole(
        fit.publication().labelled("Regions and the nation"), note, "aggregates.csv");
  }

  static TextTable ofChanges(PublishedFit fit) {
    EstimateRows rows = fit.changes();
    EstimateListing listing = new EstimateListing(rows);
    listing.addLabel("Flag", row -> rows.isSuppressed(row) ? SUPPRESSED : clearChange(rows, row));
    listing.addValues("Change", rows.estimates, NumberStyle::shownAsDifference);
    listing.addValues("Standard error", rows.sds, NumberStyle::shownAsDifference);
    listing.addValues("Lower limit", rows.lower, NumberStyle::shownAsDifference);
    listing.addValues("Upper limit", rows.upper, NumberStyle::shownAsDifference);
    String note =
        LIMITS
            + "A change is flagged as a rise or a fall if its interval excludes 0. Chance alone"
            + " flags about 1 in 20 of those that are truly 0."
            + (rows.hasPercentages() ? " A pp is a percentage point." : "");
    return listing.whole(fit.publication().labelled("Changes"), note, "changes.csv");
  }

  /** Returns the rows that screening has flagged, from the smallest p-value up. */
  static TextTable ofFlagged(PublishedFit fit) {
    EstimateRows rows = fit.estimates();
    double[] p = rows.sheet.values(Screening.P_VALUE);
    int[] flagged = rows.where(row -> rows.sheet.cell(row, "flagged").equals("true"));
    IntArrays.mergeSort(flagged, (a, b) -> Double.compare(p[a], p[b]));
    EstimateListing listing = new EstimateListing(rows);
    listing.addValues("Direct estimate", rows.direct, NumberStyle::shown);
    listing.addValues("Model estimate", rows.estimates, NumberStyle::shown);
    listing.addNumbers("p-value", Screening.P_VALUE, 4);
    return listing.table(
        "Flagged domains, from the smallest p-value",
        Arrays.copyOf(flagged, Math.min(MOST_FLAGGED, flagged.length)),
        fit.hidesEstimates()
            ? "Suppressed estimates are left out."
            : "flagged.csv has all " + flagged.length + ".");
  }

  /** Returns "rise" or "fall" where a change's interval excludes 0, and otherwise a blank. */
  static String clearChange(EstimateRows changes, int row) {
    return List.of("fall", "", "rise").get(1 + changes.clearSign(row));
  }

  private String inWords(String key, int row) {
    String cell = rows.sheet.cell(row, key);
    if (key.equals("indicator")) {
      return Words.ofTarget(cell);
    }
    boolean isNation = rows.level(row).equals(EstimateRows.NATION);
    return isNation && key.equals("level") ? "nation" : cell;
  }

  /** Adds the flag, and the estimate with its errors. Returns the note on them. */
  private String addEstimates(PublishedFit fit) {
    Reliability reliability = fit.reliability(rows);
    addLabel("Flag", row -> rows.isSuppressed(row) ? SUPPRESSED : flag(reliability, row));
    // The space keeps a label apart from a heading of the same words.
    String header = fit.estimateHeader("Estimate");
    addValues(
        header.equals("Estimate") ? header : header + " ", rows.estimates, NumberStyle::shown);
    addValues("Standard error", rows.sds, NumberStyle::shown);
    columns.put("CV (%)", row -> Numbers.fixed(100 * rows.cv(row), 1));
    addValues("Lower limit", rows.lower, NumberStyle::shown);
    addValues("Upper limit", rows.upper, NumberStyle::shown);
    return LIMITS
        + "An estimate is flagged as unreliable if its CV is over "
        + reliability.thresholdInWords()
        + ".";
  }

  private static String flag(Reliability reliability, int row) {
    return switch (reliability.isUnreliable(row)) {
      case "yes" -> "unreliable";
      case "no" -> "";
      default -> "no CV";
    };
  }

  private void addLabel(String header, IntFunction<String> cells) {
    columns.put(header, cells);
    labels++;
  }

  private void addValues(
      String header, double[] values, BiFunction<NumberStyle, Double, String> shown) {
    if (!Arrays.stream(values).allMatch(Double::isNaN)) {
      columns.put(header, row -> shown.apply(rows.style(row), values[row]));
    }
  }

  private void addNumbers(String header, String column, int decimals) {
    addValues(header, rows.sheet.values(column), (style, value) -> Numbers.fixed(value, decimals));
  }

  private TextTable whole(String title, String note, String file) {
    return table(
        title,
        rows.where(row -> row < MOST_ROWS),
        note + (rows.sheet.rows() > MOST_ROWS ? " " + file + " has the further rows." : ""));
  }

  private TextTable table(String title, int[] listed, String note) {
    List<List<String>> cells = new ArrayList<>();
    cells.add(columns.keySet().stream().map(String::strip).toList());
    for (int row : listed) {
      List<String> line = new ArrayList<>();
      for (IntFunction<String> column : columns.values()) {
        line.add(column.apply(row));
      }
      cells.add(line);
    }
    return new TextTable(title, labels, cells, List.of(note));
  }
}
