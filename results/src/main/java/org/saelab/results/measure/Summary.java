package org.saelab.results.measure;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The figures of summary.csv, by their keys and in its order. */
public final class Summary {
  /** The name of the one scenario of a run without a grid. */
  public static final String BASE_SCENARIO = "base";

  /** What names a row of summary.csv. */
  public record Key(
      String scenario, String variable, String estimator, String group, String measure) {}

  private final Map<Key, Figure> figures = new LinkedHashMap<>();

  public void put(Key key, Figure figure) {
    figures.put(key, figure);
  }

  /** Returns a figure, or {@link Figure#ABSENT}. */
  public Figure get(Key key) {
    return figures.getOrDefault(key, Figure.ABSENT);
  }

  public Map<Key, Figure> figures() {
    return Collections.unmodifiableMap(figures);
  }
}
