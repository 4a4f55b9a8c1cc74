package org.saelab.reports.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.saelab.core.display.Format;
import org.saelab.reports.UniqueNames;
import org.saelab.reports.map.Choropleth;
import org.saelab.reports.map.Choropleth.Value;
import org.saelab.reports.map.ColourScale;
import org.saelab.reports.map.Shapes;

/**
 * The maps of a fit: for each layer, its estimate, its CV and the direct estimate; and the last
 * change.
 *
 * @param scales by quantity
 */
record EstimateMaps(PublishedFit fit, Shapes shapes, Map<String, ColourScale> scales) {
  private static final int MOST_LAYERS = 12;

  List<Choropleth> all() {
    EstimateRows rows = fit.estimates();
    List<Choropleth> maps = new ArrayList<>();
    UniqueNames stems = UniqueNames.ofFiles();
    List<EstimateRows.Layer> layers = new ArrayList<>(rows.layers(MOST_LAYERS));
    // The page has room for only some of a large map's layers, so the latest period comes first.
    if (rows.has("period")) {
      Collections.reverse(layers);
    }
    for (EstimateRows.Layer layer : layers) {
      boolean isFirst = maps.isEmpty();
      maps.addAll(of(layer, layer.key().isEmpty() ? "" : "-" + stems.of(layer.key())));
      if (isFirst) {
        maps.addAll(ofLastChanges());
      }
    }
    maps.removeIf(map -> map.values().values().stream().allMatch(v -> Double.isNaN(v.number())));
    return maps;
  }

  /** The two estimates share one scale, so that their maps can be compared. */
  private List<Choropleth> of(EstimateRows.Layer layer, String suffix) {
    EstimateRows rows = fit.estimates();
    Publication publication = fit.publication();
    ColourScale scale = Objects.requireNonNull(scales.get(layer.quantity()));
    return List.of(
        new Choropleth(
            "map-estimate" + suffix,
            layer.qualify(publication.labelOr("Model estimate")),
            shapes,
            values(rows, layer.rows(), row -> value(row, rows.estimates[row], rows.cv(row))),
            scale,
            "no estimate"),
        new Choropleth(
            "map-cv" + suffix,
            layer.qualify(
                publication.labelled("Coefficient of variation (CV) of the model estimate")),
            shapes,
            values(rows, layer.rows(), this::cv),
            ColourScale.aboutThreshold(fit.whole().threshold()),
            "no CV"),
        new Choropleth(
            "map-direct" + suffix,
            layer.qualify(
                publication.labelled("Direct estimate, in the colours of the model estimate")),
            shapes,
            values(rows, layer.rows(), row -> value(row, rows.direct[row], rows.directCv(row))),
            scale,
            "no direct estimate"));
  }

  private List<Choropleth> ofLastChanges() {
    List<Choropleth> maps = new ArrayList<>();
    UniqueNames stems = UniqueNames.ofFiles();
    for (Map.Entry<String, int[]> quantity : fit.lastChanges().entrySet()) {
      String name = quantity.getKey();
      String title = fit.publication().labelled("Change " + fit.span(quantity.getValue()));
      maps.add(
          new Choropleth(
              "map-change" + (name.isEmpty() ? "" : "-" + stems.of(name)),
              new EstimateRows.Layer(name, name, quantity.getValue()).qualify(title),
              shapes,
              values(fit.changes(), quantity.getValue(), this::change),
              ColourScale.ofSigns(),
              "no interval"));
    }
    return maps;
  }

  private Value value(int row, double estimate, double cv) {
    NumberStyle style = fit.estimates().style(row);
    String precision = Double.isNaN(cv) ? "" : ", CV " + Format.PERCENT.show(cv);
    return new Value(
        ColourBreaks.scaled(estimate, style), style.format().show(estimate) + precision);
  }

  private Value cv(int row) {
    double cv = fit.estimates().cv(row);
    return new Value(
        cv, Format.PERCENT.show(cv) + (cv > fit.whole().threshold() ? ", unreliable" : ""));
  }

  private Value change(int row) {
    EstimateRows rows = fit.changes();
    Format format = rows.style(row).ofDifferences();
    return new Value(
        Double.isNaN(rows.lower[row]) ? Double.NaN : rows.clearSign(row),
        "%s, from %s to %s"
            .formatted(
                format.show(rows.estimates[row]),
                format.show(rows.lower[row]),
                format.show(rows.upper[row])));
  }

  private static Map<String, Value> values(
      EstimateRows rows, int[] mapped, IntFunction<Value> ofRow) {
    Map<String, Value> values = new HashMap<>();
    for (int row : mapped) {
      Value value = ofRow.apply(row);
      if (rows.isSuppressed(row)) {
        values.put(rows.sheet.cell(row, "domain"), new Value(Double.NaN, "suppressed"));
      } else if (!Double.isNaN(value.number())) {
        values.put(rows.sheet.cell(row, "domain"), value);
      }
    }
    return values;
  }
}
