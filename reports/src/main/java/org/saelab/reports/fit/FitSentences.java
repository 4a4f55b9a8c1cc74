package org.saelab.reports.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saelab.core.text.Numbers;
import org.saelab.reports.Words;

/** The sentences of a fit's summary that depend on how it is published. */
record FitSentences(PublishedFit fit) {
  private static final int MOST_QUANTITIES = 3;

  /** Gives the nation's latest estimates, and counts the domains that have clearly changed. */
  List<String> headlines() {
    EstimateRows rows = fit.aggregates();
    Map<String, String> nation = new LinkedHashMap<>();
    for (int row : rows.where(row -> rows.level(row).equals(EstimateRows.NATION))) {
      nation.put(rows.quantity(row), ofNation(row));
    }
    List<String> sentences = new ArrayList<>();
    nation.values().stream().limit(MOST_QUANTITIES).forEach(sentences::add);
    fit.lastChanges().values().stream()
        .limit(MOST_QUANTITIES)
        .forEach(changes -> sentences.add(ofChanges(changes)));
    sentences.removeIf(String::isEmpty);
    return sentences;
  }

  private String ofNation(int row) {
    EstimateRows rows = fit.aggregates();
    if (Double.isNaN(rows.estimates[row])) {
      return "";
    }
    String interval =
        ", with a 95%% interval from %s to %s"
            .formatted(rows.shown(row, rows.lower[row]), rows.shown(row, rows.upper[row]));
    return "%s for the nation%s: %s%s."
        .formatted(
            subject(rows.quantity(row)),
            rows.has("period") ? " in " + rows.sheet.cell(row, "period") : "",
            rows.shown(row, rows.estimates[row]),
            Double.isNaN(rows.lower[row]) ? "" : interval);
  }

  private String ofChanges(int[] among) {
    EstimateRows rows = fit.changes();
    int[] tested = Arrays.stream(among).filter(row -> !Double.isNaN(rows.lower[row])).toArray();
    if (tested.length == 0) {
      return "";
    }
    return ("%s %s: a clear rise in %s and a clear fall in %s of %s domains. A change is clear if"
            + " its 95%% interval excludes 0.")
        .formatted(
            subject(rows.quantity(tested[0])),
            fit.span(tested),
            Arrays.stream(tested).filter(row -> rows.clearSign(row) > 0).count(),
            Arrays.stream(tested).filter(row -> rows.clearSign(row) < 0).count(),
            Numbers.fixed(tested.length, 0));
  }

  private String subject(String quantity) {
    return fit.estimateHeader(
        quantity.isEmpty() ? "The estimate" : Words.capitalised(Words.ofTarget(quantity)));
  }

  /** Counts what is suppressed, if suppression was asked for. */
  Optional<String> suppression() {
    if (fit.publication().mostCv().isEmpty()) {
      return Optional.empty();
    }
    List<String> counts = new ArrayList<>(List.of(count(fit.estimates(), "estimates")));
    if (fit.aggregates().sheet.rows() > 0) {
      counts.add(count(fit.aggregates(), "aggregates"));
    }
    boolean hasChanges = fit.changes().sheet.rows() > 0;
    return Optional.of(
        "%s are suppressed, as their CV is over %s%% or unknown%s. The CSV files at the top of the fit's folder keep them."
            .formatted(
                Words.listed(counts),
                Numbers.full(100 * fit.publication().mostCv().getAsDouble()),
                hasChanges ? ", and with them " + count(fit.changes(), "changes") : ""));
  }

  private static String count(EstimateRows rows, String noun) {
    return "%s of the %s %s"
        .formatted(
            Numbers.fixed(rows.where(rows::isSuppressed).length, 0),
            Numbers.fixed(rows.sheet.rows(), 0),
            noun);
  }
}
