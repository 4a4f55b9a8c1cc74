package org.saelab.reports.fit;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.saelab.reports.map.ColourScale;

/** Chooses each quantity's colour classes, which the maps of all its periods share. */
final class ColourBreaks {
  /** Breaks that leave more of the estimates than this in one class may be in the wrong unit. */
  private static final double CROWDED = 0.9;

  private ColourBreaks() {}

  /**
   * Returns the scales by quantity. Of several quantities, the user's breaks serve those whose
   * estimates they divide.
   */
  static Map<String, ColourScale> of(PublishedFit fit, Consumer<String> warnings) {
    EstimateRows rows = fit.estimates();
    List<Double> typed = fit.publication().breaks();
    Map<String, ColourScale> scales = new HashMap<>();
    boolean dividesAny = false;
    for (Map.Entry<String, NumberStyle> quantity : rows.styles.entrySet()) {
      NumberStyle style = quantity.getValue();
      double[] values = shownValues(rows, quantity.getKey());
      ColourScale scale = ColourScale.ofQuantiles(values, style.unit());
      if (!typed.isEmpty()) {
        List<Double> breaks =
            rows.styles.size() == 1 ? inShownUnit(typed, style, values, warnings) : typed;
        boolean divides = largestShare(breaks, values) < 1;
        dividesAny |= divides;
        if (divides || rows.styles.size() == 1) {
          scale = ColourScale.ofLimits(breaks, style.unit());
        }
      }
      scales.put(quantity.getKey(), scale);
    }
    if (!typed.isEmpty() && !dividesAny) {
      warnings.accept(
          "--breaks %s puts all the estimates in one class. Give the breaks as the page shows the estimates: 20 for 20%%, and 0.2 for 0.2."
              .formatted(Publication.joined(typed)));
    }
    return scales;
  }

  /** Returns a value as it is shown, without the rounding error that could change its class. */
  static double scaled(double value, NumberStyle style) {
    return style.isPercent() && Double.isFinite(value)
        ? BigDecimal.valueOf(value).movePointRight(2).doubleValue()
        : value;
  }

  private static double[] shownValues(EstimateRows rows, String quantity) {
    NumberStyle style = rows.style(quantity);
    return rows.layers.stream()
        .filter(layer -> layer.quantity().equals(quantity))
        .flatMapToInt(layer -> Arrays.stream(layer.rows()))
        .mapToDouble(row -> scaled(rows.estimates[row], style))
        .filter(Double::isFinite)
        .toArray();
  }

  /** Mends fractions that were typed for percentages, or the reverse, and says so. */
  private static List<Double> inShownUnit(
      List<Double> typed, NumberStyle style, double[] values, Consumer<String> warnings) {
    boolean looksLikeFractions = typed.get(typed.size() - 1) <= 1;
    double crowding = largestShare(typed, values);
    if (!style.isShare() || looksLikeFractions != style.isPercent() || crowding <= CROWDED) {
      return typed;
    }
    int places = style.isPercent() ? 2 : -2;
    List<Double> other =
        typed.stream()
            .map(limit -> BigDecimal.valueOf(limit).movePointRight(places).doubleValue())
            .toList();
    if (largestShare(other, values) >= crowding) {
      return typed;
    }
    warnings.accept(
        "--breaks %s is taken as %s, since the page shows %s."
            .formatted(
                Publication.joined(typed),
                Publication.joined(other),
                style.isPercent() ? "percentages" : "fractions"));
    return other;
  }

  /** Returns the share of the values that lie in the fullest class. */
  private static double largestShare(List<Double> breaks, double[] values) {
    ColourScale scale = ColourScale.ofLimits(breaks, "");
    Map<String, Integer> counts = new HashMap<>();
    int most = 0;
    for (double value : values) {
      most = Math.max(most, counts.merge(scale.colourOf(value), 1, Integer::sum));
    }
    return (double) most / Math.max(1, values.length);
  }
}
