package org.saelab.studies.internal.publish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.saelab.results.internal.map.Choropleth;
import org.saelab.results.internal.map.Choropleth.Value;
import org.saelab.results.internal.map.ColourScale;
import org.saelab.results.internal.map.Shapes;

/** The maps of a fit: for each layer, its estimate, its CV and the direct estimate. */
record EstimateMaps(Reliability reliability, Shapes shapes) {
  private static final int MOST_LAYERS = 12;

  List<Choropleth> all() {
    EstimateRows rows = reliability.rows();
    List<Choropleth> maps = new ArrayList<>();
    FileStems stems = new FileStems();
    List<EstimateRows.Layer> layers = new ArrayList<>(rows.layers(MOST_LAYERS));
    // The page has room for only some of a large map's layers, so the latest period comes first.
    if (rows.has("period")) {
      Collections.reverse(layers);
    }
    for (EstimateRows.Layer layer : layers) {
      maps.addAll(of(layer, layer.key().isEmpty() ? "" : "-" + stems.of(layer.key())));
    }
    return maps;
  }

  /** The two estimates share one scale, so that their maps can be compared. */
  private List<Choropleth> of(EstimateRows.Layer layer, String suffix) {
    EstimateRows rows = reliability.rows();
    DoubleStream estimates = Arrays.stream(layer.rows()).mapToDouble(row -> rows.estimates[row]);
    ColourScale scale = ColourScale.ofQuantiles(estimates.toArray());
    List<Choropleth> maps = new ArrayList<>();
    maps.add(
        new Choropleth(
            "map-estimate" + suffix,
            layer.qualify("Model estimate"),
            shapes,
            values(layer, row -> value(row, rows.estimates[row], rows.cv(row))),
            scale,
            "no estimate"));
    maps.add(
        new Choropleth(
            "map-cv" + suffix,
            layer.qualify("Coefficient of variation (CV) of the model estimate"),
            shapes,
            values(layer, this::cv),
            ColourScale.aboutThreshold(reliability.threshold()),
            "no CV"));
    maps.add(
        new Choropleth(
            "map-direct" + suffix,
            layer.qualify("Direct estimate, in the colours of the model estimate"),
            shapes,
            values(layer, row -> value(row, rows.direct[row], rows.directCv(row))),
            scale,
            "no direct estimate"));
    maps.removeIf(map -> map.values().isEmpty());
    return maps;
  }

  private Value value(int row, double estimate, double cv) {
    String precision = Double.isNaN(cv) ? "" : ", CV " + Reliability.percent(cv);
    return new Value(estimate, reliability.rows().shown(row, estimate) + precision);
  }

  private Value cv(int row) {
    double cv = reliability.rows().cv(row);
    return new Value(
        cv, Reliability.percent(cv) + (cv > reliability.threshold() ? ", unreliable" : ""));
  }

  private Map<String, Value> values(EstimateRows.Layer layer, IntFunction<Value> ofRow) {
    Map<String, Value> values = new HashMap<>();
    for (int row : layer.rows()) {
      Value value = ofRow.apply(row);
      if (!Double.isNaN(value.number())) {
        values.put(reliability.rows().sheet.cell(row, "domain"), value);
      }
    }
    return values;
  }
}
