package org.saelab.reports.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Entry;
import org.saelab.core.display.Format;
import org.saelab.core.text.Numbers;
import org.saelab.population.InputException;
import org.saelab.reports.Words;

/** How many of a fit's estimates have a CV of at most a threshold, before and after modelling. */
public record Reliability(EstimateRows rows, double threshold) {
  /** The threshold unless the user sets another. */
  public static final double USUAL_THRESHOLD = 0.2;

  private static final int MOST_SENTENCES = 3;
  private static final List<String> HEADERS =
      List.of(
          "Domains",
          "Reliable, direct",
          "Reliable, model",
          "Median CV, direct",
          "Median CV, model");

  /** Returns an option's limit on the CV, which must not have been typed as a percentage. */
  public static double requireFraction(String option, double cv) {
    if (!(cv > 0 && cv <= 1)) {
      throw new InputException(
          "%s is a fraction above 0 and at most 1, such as 0.2 for 20%%, not %s."
              .formatted(option, Numbers.full(cv)));
    }
    return cv;
  }

  /** Returns "yes" or "no", or "unknown" for a row without a CV. */
  String isUnreliable(int row) {
    if (Double.isNaN(rows.cv(row))) {
      return "unknown";
    }
    return rows.cv(row) > threshold ? "yes" : "no";
  }

  String thresholdInWords() {
    return Numbers.full(100 * threshold) + "%";
  }

  /** Says what the fit gained. */
  public List<String> sentences() {
    if (Arrays.stream(rows.sds).allMatch(Double::isNaN)) {
      return List.of(
          "These estimates have no standard error, so no coefficient of variation (CV) can judge"
              + " them.");
    }
    // An indicator whose direct estimates have no variance would only seem to gain.
    List<EstimateRows.Layer> comparable = rows.layers.stream().filter(this::hasDirectCvs).toList();
    List<EstimateRows.Layer> told = comparable.isEmpty() ? rows.layers : comparable;
    List<String> sentences = new ArrayList<>();
    if (told.size() <= MOST_SENTENCES) {
      told.forEach(layer -> sentences.add(gain(layer.rows(), layer.key(), "domains")));
    } else {
      int[] all = told.stream().flatMapToInt(layer -> Arrays.stream(layer.rows())).toArray();
      sentences.add(gain(all, "", "estimates"));
    }
    if (rows.has("angle_mse")) {
      sentences.add(
          "On the arcsine scale the interval comes from the angle, and not from the sd that the CV"
              + " uses, so the two can differ.");
    }
    if (told.stream().anyMatch(this::hasBothSigns)) {
      sentences.add("The estimates have both signs, so a CV says little of those near zero.");
    }
    return sentences;
  }

  private boolean hasDirectCvs(EstimateRows.Layer layer) {
    return Arrays.stream(layer.rows()).anyMatch(row -> !Double.isNaN(rows.directCv(row)));
  }

  private boolean hasBothSigns(EstimateRows.Layer layer) {
    return Arrays.stream(layer.rows()).anyMatch(row -> rows.estimates[row] < 0)
        && Arrays.stream(layer.rows()).anyMatch(row -> rows.estimates[row] > 0);
  }

  private String gain(int[] among, String layer, String noun) {
    int[] paired = paired(among);
    String after =
        "%s %s of %s %s have a coefficient of variation (CV) of at most %s"
            .formatted(
                layer.isEmpty() ? "After the fit," : "For " + Words.ofTarget(layer) + ",",
                Numbers.fixed(reliable(among, rows::cv), 0),
                Numbers.fixed(among.length, 0),
                noun,
                thresholdInWords());
    if (paired.length == 0) {
      return after + "; the direct estimates have no CV to set against that.";
    }
    return "%s, against %s with the direct estimates. Where both have a CV, its median goes from %s to %s."
        .formatted(
            after,
            Numbers.fixed(reliable(among, rows::directCv), 0),
            Format.PERCENT.show(EstimateRows.median(paired, rows::directCv)),
            Format.PERCENT.show(EstimateRows.median(paired, rows::cv)));
  }

  DisplayTable table() {
    List<DisplayTable.Row> lines = new ArrayList<>();
    for (EstimateRows.Layer layer : rows.layers) {
      int[] paired = hasDirectCvs(layer) ? paired(layer.rows()) : layer.rows();
      boolean hasCvs = !Double.isNaN(EstimateRows.median(layer.rows(), rows::cv));
      lines.add(
          new DisplayTable.Row(
              List.of(layer.key().isEmpty() ? "all" : Words.ofTarget(layer.key())),
              List.of(
                  Entry.of(layer.rows().length),
                  Entry.of(
                      hasDirectCvs(layer) ? reliable(layer.rows(), rows::directCv) : Double.NaN),
                  Entry.of(hasCvs ? reliable(layer.rows(), rows::cv) : Double.NaN),
                  Entry.of(EstimateRows.median(paired, rows::directCv)).in(Format.PERCENT),
                  Entry.of(EstimateRows.median(paired, rows::cv)).in(Format.PERCENT))));
    }
    return new DisplayTable(
        "reliability",
        "Reliable estimates, before and after the fit",
        List.of("Estimates"),
        DisplayTable.Column.plain(HEADERS, 0),
        lines,
        List.of(
            "An estimate is reliable if its CV, the standard error over the estimate, is at most "
                + thresholdInWords()
                + ". One without a CV is not counted as reliable. The medians are over the domains"
                + " that have both CVs. The model's CV is only as good as the model, and a direct"
                + " one from few sampled units or clusters tends to be too low."));
  }

  private int[] paired(int[] among) {
    return Arrays.stream(among)
        .filter(row -> !Double.isNaN(rows.cv(row) + rows.directCv(row)))
        .toArray();
  }

  private int reliable(int[] among, IntToDoubleFunction cv) {
    return (int) Arrays.stream(among).mapToDouble(cv).filter(one -> one <= threshold).count();
  }
}
