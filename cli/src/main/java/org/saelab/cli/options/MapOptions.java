package org.saelab.cli.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which areas are neighbours. */
public final class MapOptions {
  public @Option(
      names = "--neighbours",
      paramLabel = "FILE",
      description = "A list of pairs (domain_a, domain_b), a GAL file, GeoJSON or a shapefile.")
  @Nullable Path neighbours;

  public @Option(
      names = "--map-key",
      paramLabel = "PROPERTY",
      description = "The map's property with the domains' codes (default: the one that matches).")
  String key = "";

  public @Option(
      names = "--border-tolerance",
      paramLabel = "GAP",
      description =
          "The widest gap between neighbours, in the map's unit (default: 0.0002 of the median"
              + " area's width).") @Nullable Double tolerance;

  @Option(names = "--corners", description = "Areas that meet only in a point are neighbours too.")
  public boolean corners;
}
