package org.saelab.reports.fit;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Entry;
import org.saelab.core.display.Format;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.reports.Words;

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
  private final Map<String, IntFunction<String>> labels = new LinkedHashMap<>();
  private final List<DisplayTable.Column> columns = new ArrayList<>();
  private final List<IntFunction<Entry>> entries = new ArrayList<>();

  private EstimateListing(EstimateRows rows) {
    this.rows = rows;
    for (String key : KEYS) {
      if (rows.has(key)) {
        labels.put(Words.capitalised(key), row -> inWords(key, row));
      }
    }
  }

  static DisplayTable ofEstimates(PublishedFit fit) {
    EstimateRows rows = fit.estimates();
    EstimateListing listing = new EstimateListing(rows);
    String note = listing.addEstimates(fit);
    listing.addValues("Direct estimate", rows.direct, NumberStyle::format);
    listing.add(
        DisplayTable.Column.percent("Direct CV (%)", 1), row -> Entry.of(rows.directCv(row)));
    if (rows.has("rank")) {
      listing.addNumbers("Rank", "rank", 0);
      listing.addNumbers("Lowest rank", "rank_lower", 0);
      listing.addNumbers("Highest rank", "rank_upper", 0);
      listing.addNumbers("Chance above the nation", "p_above_nation", 2);
      note +=
          " Rank 1 is the lowest estimate, and the true rank lies between the lowest and the"
              + " highest with a chance of 95%.";
    }
    return listing.whole(fit.publication().labelled("Estimates"), note, "estimates");
  }

  static DisplayTable ofAggregates(PublishedFit fit) {
    EstimateListing listing = new EstimateListing(fit.aggregates());
    String note = listing.addEstimates(fit);
    listing.addNumbers("Domains", "domains", 0);
    return listing.whole(fit.publication().labelled("Regions and the nation"), note, "aggregates");
  }

  static DisplayTable ofChanges(PublishedFit fit) {
    EstimateRows rows = fit.changes();
    EstimateListing listing = new EstimateListing(rows);
    listing.labels.put("Flag", row -> rows.isSuppressed(row) ? SUPPRESSED : clearChange(rows, row));
    listing.addValues("Change", rows.estimates, NumberStyle::ofDifferences);
    listing.addValues("Standard error", rows.sds, NumberStyle::ofDifferences);
    listing.addValues("Lower limit", rows.lower, NumberStyle::ofDifferences);
    listing.addValues("Upper limit", rows.upper, NumberStyle::ofDifferences);
    String note =
        LIMITS
            + "A change is flagged as a rise or a fall if its interval excludes 0. Chance alone"
            + " flags about 1 in 20 of those that are truly 0."
            + (rows.hasPercentages() ? " A pp is a percentage point." : "");
    return listing.whole(fit.publication().labelled("Changes"), note, "changes");
  }

  /** Returns the rows that screening has flagged, from the smallest p-value up. */
  static DisplayTable ofFlagged(PublishedFit fit) {
    EstimateRows rows = fit.estimates();
    double[] p = rows.sheet.values(Screening.P_VALUE);
    int[] flagged = rows.where(rows::isFlagged);
    IntArrays.mergeSort(flagged, (a, b) -> Double.compare(p[a], p[b]));
    EstimateListing listing = new EstimateListing(rows);
    listing.addValues("Direct estimate", rows.direct, NumberStyle::format);
    listing.addValues("Model estimate", rows.estimates, NumberStyle::format);
    listing.addNumbers("p-value", Screening.P_VALUE, 4);
    return listing.table(
        "flagged",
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
    labels.put("Flag", row -> rows.isSuppressed(row) ? SUPPRESSED : flag(reliability, row));
    addValues(fit.estimateHeader("Estimate"), rows.estimates, NumberStyle::format);
    addValues("Standard error", rows.sds, NumberStyle::format);
    add(DisplayTable.Column.percent("CV (%)", 1), row -> Entry.of(rows.cv(row)));
    addValues("Lower limit", rows.lower, NumberStyle::format);
    addValues("Upper limit", rows.upper, NumberStyle::format);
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

  private void add(DisplayTable.Column column, IntFunction<Entry> ofRow) {
    columns.add(column);
    entries.add(ofRow);
  }

  /** Adds a column unless it is blank, with each row in the format of its quantity. */
  private void addValues(String header, double[] values, Function<NumberStyle, Format> format) {
    if (!Arrays.stream(values).allMatch(Double::isNaN)) {
      add(
          DisplayTable.Column.plain(header, 0),
          row -> Entry.of(values[row]).in(format.apply(rows.style(row))));
    }
  }

  private void addNumbers(String header, String column, int decimals) {
    addValues(header, rows.sheet.values(column), style -> Format.fixed(decimals));
  }

  private DisplayTable whole(String title, String note, String name) {
    String further = rows.sheet.rows() > MOST_ROWS ? " " + name + ".csv has the further rows." : "";
    return table(name, title, rows.where(row -> row < MOST_ROWS), note + further);
  }

  private DisplayTable table(String name, String title, int[] listed, String note) {
    List<DisplayTable.Row> lines = new ArrayList<>();
    for (int row : listed) {
      lines.add(
          new DisplayTable.Row(
              labels.values().stream().map(label -> label.apply(row)).toList(),
              entries.stream().map(entry -> entry.apply(row)).toList()));
    }
    return new DisplayTable(
        name, title, List.copyOf(labels.keySet()), columns, lines, List.of(note));
  }
}
