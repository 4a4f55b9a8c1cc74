package org.saelab.tables.maps;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.saelab.tables.maps.MapFile.Content;

/** Names the formats of maps and of spatial weights that are not read. */
final class OtherFormats {
  static final String SAVE_MAP = "Save it as GeoJSON or a shapefile, as with sf::st_write in R";

  private static final String SAVE_NEIGHBOURS =
      "Save the neighbours as a GAL file, or as a list of pairs (domain_a, domain_b)";

  /** The bytes that are searched for the start of a format. */
  private static final int START = 400;

  /**
   * A format that is told by its extension or by its first bytes.
   *
   * @param extensions and start: regular expressions; blank where they do not tell it
   */
  private record Format(String extensions, String start, String name, String advice) {
    boolean has(Content file, String firstBytes) {
      return (!extensions.isEmpty() && file.hasExtension(extensions))
          || (!start.isEmpty() && Pattern.compile(start).matcher(firstBytes).lookingAt());
    }
  }

  private static final List<Format> FORMATS =
      List.of(
          new Format("kwt", "", "a KWT file of kernel weights", SAVE_NEIGHBOURS),
          new Format(
              "gwt",
              "(0 \\d+.*|\\d+ *)\\r?\\n\\S+ +\\S+ +\\d+\\.\\d",
              "a GWT file of distances or weights",
              SAVE_NEIGHBOURS),
          new Format("swm", "", "an ArcGIS spatial weights matrix", SAVE_NEIGHBOURS),
          new Format("mtx", "%%MatrixMarket", "a Matrix Market file", SAVE_NEIGHBOURS),
          new Format("mat", "MATLAB \\d", "a MATLAB file", SAVE_NEIGHBOURS),
          new Format("spmat|stswm", "", "a Stata weighting matrix", SAVE_NEIGHBOURS),
          new Format("graph|adj|gra", "", "a graph for INLA or BayesX", SAVE_NEIGHBOURS),
          new Format("", "list\\(\\s*(num|adj) *=", "a BUGS adjacency list", SAVE_NEIGHBOURS),
          new Format(
              "dbf|shx|prj|cpg",
              "",
              "one part of a shapefile",
              "Give its .shp file, or a zip archive with all the parts"),
          new Format("gpkg", "SQLite format 3", "a GeoPackage or SQLite database", SAVE_MAP),
          new Format("kml|kmz", "(?s).*<kml\\b", "a KML file", SAVE_MAP),
          new Format("gml", "(?s).*xmlns:gml=", "a GML file", SAVE_MAP),
          new Format("fgb", "fgb\\x03fgb", "a FlatGeobuf file", SAVE_MAP),
          new Format("mif", "!table\\s+!version", "a MapInfo file", SAVE_MAP),
          new Format("gdb\\.zip", "", "an Esri geodatabase", SAVE_MAP));

  private OtherFormats() {}

  static void refuse(Content file) {
    byte[] bytes = file.bytes();
    String start = new String(bytes, 0, Math.min(START, bytes.length), StandardCharsets.ISO_8859_1);
    for (Format format : FORMATS) {
      if (format.has(file, start)) {
        throw file.refusal(
            "this is %s, which is not read as a map or as neighbours. %s"
                .formatted(format.name(), format.advice()));
      }
    }
  }
}
