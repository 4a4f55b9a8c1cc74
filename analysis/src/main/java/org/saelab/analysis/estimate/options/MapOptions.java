package org.saelab.analysis.estimate.options;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Option;
import org.saelab.population.InputException;
import org.saelab.tables.maps.BorderRule;

/** The options that say which areas are neighbours. */
public record MapOptions(
    @Option(
            label = "FILE",
            help = "A list of pairs (domain_a, domain_b), a GAL file, GeoJSON or a shapefile.")
        @Nullable Path neighbours,
    @Option(
            label = "PROPERTY",
            help = "The map's property with the domains' codes (default: the one that matches).")
        String mapKey,
    @Option(
            label = "GAP",
            help =
                "The widest gap between neighbours, in the map's unit (default: 0.0002 of the"
                    + " median area's width).")
        @Nullable Double borderTolerance,
    @Option(help = "Areas that meet only in a point are neighbours too.") boolean corners) {

  public MapOptions {
    if (borderTolerance != null && (borderTolerance < 0 || borderTolerance.isInfinite())) {
      throw new InputException(
          "--border-tolerance must be 0 or more, not " + borderTolerance + ".");
    }
  }

  public BorderRule borders() {
    return new BorderRule(mapKey, Objects.requireNonNullElse(borderTolerance, Double.NaN), corners);
  }
}
