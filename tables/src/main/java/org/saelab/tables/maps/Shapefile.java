package org.saelab.tables.maps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.tables.maps.MapFile.Content;
import org.saelab.tables.maps.MapLayer.Feature;

/**
 * Joins the parts of a shapefile. The shapes of its .shp go with the rows of its .dbf by position.
 * The index .shx and the encoding's name .cpg are used if they are there.
 */
final class Shapefile {
  private static final String SHP = ".shp";
  private static final List<String> SIDES = List.of(".dbf", ".shx", ".cpg");

  private Shapefile() {}

  static boolean begins(Content file) {
    return file.hasExtension("shp") || ShpReader.begins(file.bytes());
  }

  /** Returns the side files that lie beside a .shp, and none for any other file. */
  static List<Path> sideFiles(Path file) {
    String name = String.valueOf(file.getFileName());
    if (!isShp(name) || !Files.isRegularFile(file)) {
      return List.of();
    }
    try (Stream<Path> folder = Files.list(file.toAbsolutePath().resolveSibling("."))) {
      List<String> names = folder.map(other -> other.getFileName().toString()).sorted().toList();
      return sideNames(name, names).stream().map(file::resolveSibling).toList();
    } catch (IOException e) {
      throw new InputException(file + ": its folder cannot be searched for the .dbf file.");
    }
  }

  /** Picks a .shp's side files from some names, in any case, but preferring its own spelling. */
  static List<String> sideNames(String shp, List<String> names) {
    if (!isShp(shp)) {
      return List.of();
    }
    String stem = shp.substring(0, shp.length() - SHP.length());
    List<String> sides = new ArrayList<>();
    for (String extension : SIDES) {
      List<String> alike = names.stream().filter((stem + extension)::equalsIgnoreCase).toList();
      Stream.concat(alike.stream().filter(name -> name.startsWith(stem)), alike.stream())
          .findFirst()
          .ifPresent(sides::add);
    }
    return sides;
  }

  private static boolean isShp(String name) {
    return name.regionMatches(true, name.length() - SHP.length(), SHP, 0, SHP.length());
  }

  static MapLayer read(Content shp, List<Content> sides, Consumer<String> warnings) {
    List<List<double[]>> shapes = ShpReader.read(shp, side(sides, "shx"));
    Content dbf =
        side(sides, "dbf")
            .orElseThrow(
                () ->
                    shp.refusal(
                        "the shapefile lacks its .dbf file, which has the areas' codes. Keep it"
                            + " beside the .shp, with the same name"));
    DbfTable table = new DbfTable(dbf, side(sides, "cpg"), warnings);
    if (table.rowCount() != shapes.size()) {
      throw shp.refusal(
          "it has %s shapes, and %s has %s rows. One of them is damaged, or they are not of one shapefile"
              .formatted(shapes.size(), dbf.name(), table.rowCount()));
    }
    List<Feature> features = new ArrayList<>();
    for (List<double[]> rings : shapes) {
      table
          .nextRow()
          .filter(row -> !rings.isEmpty())
          .ifPresent(row -> features.add(new Feature(row, rings)));
    }
    if (features.isEmpty()) {
      throw shp.refusal("the shapefile has no polygons");
    }
    return new MapLayer(shp.name(), features, table.numericFields());
  }

  private static Optional<Content> side(List<Content> sides, String extension) {
    return sides.stream().filter(side -> side.hasExtension(extension)).findFirst();
  }
}
