package org.saelab.tables.maps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.saelab.population.InputException;
import org.saelab.tables.TableReader;
import org.saelab.tables.source.UnreadFormats;

/** A file that is given as a map or as neighbours, or the one such file in a zip archive. */
public final class MapFile {
  /** What a zip archive is searched for, in this order. */
  private static final List<Pattern> PACKED =
      List.of(
          Pattern.compile("(?i).*\\.shp"),
          Pattern.compile("(?i).*\\.(geojson|gal)"),
          Pattern.compile("(?i).*\\.(csv|tsv|txt|dta|sav|sas7bdat|parquet|xlsx)"),
          Pattern.compile("(?i).*\\.(json|gwt|kwt|swm|gpkg|kml|gml|topojson|fgb|mif|dbf)"));

  /** The place in that list of the tables, which the reader of tables finds for itself. */
  private static final int TABLES = 2;

  /**
   * The content of a file.
   *
   * @param name what messages call it
   */
  record Content(String name, byte[] bytes) {
    InputException refusal(String cause) {
      return new InputException(name + ": " + cause + ".");
    }

    void requireHeader(int length) {
      if (bytes.length < length) {
        throw refusal("the file is cut short, within its header");
      }
    }

    /** Checks the length that the file's header gives. */
    void requireLength(long length, long least) {
      if (length < least || length > bytes.length) {
        throw refusal(
            "the file is cut short or damaged: its header gives %s bytes, and it has %s"
                .formatted(length, bytes.length));
      }
    }

    boolean hasExtension(String extension) {
      return name.matches("(?is).*\\.(" + extension + ")");
    }
  }

  private final Content content;

  /** Reads the other files of a shapefile. */
  private final Supplier<List<Content>> sideFiles;

  private MapFile(Content content, Supplier<List<Content>> sideFiles) {
    this.content = content;
    this.sideFiles = sideFiles;
    UnreadFormats.refuseMap(content.name(), content.bytes());
  }

  /** Opens a file through a reader, which so counts it and its side files among the inputs. */
  public static MapFile open(Path file, TableReader reader) {
    if (Files.isDirectory(file)) {
      throw new InputException(
          file + ": this is a folder. Name a file, such as the .shp of a shapefile.");
    }
    List<String> members = reader.members(file);
    for (Pattern kind : PACKED) {
      List<String> found = members.stream().filter(kind.asMatchPredicate()).toList();
      if (!found.isEmpty()) {
        return kind.equals(PACKED.get(TABLES))
            ? unpacked(file, reader)
            : packed(file, found, members, reader);
      }
    }
    return unpacked(file, reader);
  }

  private static MapFile unpacked(Path file, TableReader reader) {
    return new MapFile(
        read(file, reader),
        () -> Shapefile.sideFiles(file).stream().map(side -> read(side, reader)).toList());
  }

  private static MapFile packed(
      Path file, List<String> found, List<String> members, TableReader reader) {
    if (found.size() > 1) {
      throw new InputException(
          "%s: the archive holds several maps (%s). Unpack it, and name one."
              .formatted(file, CodeLists.some(found)));
    }
    return new MapFile(
        read(file, found.get(0), reader),
        () ->
            Shapefile.sideNames(found.get(0), members).stream()
                .map(side -> read(file, side, reader))
                .toList());
  }

  private static Content read(Path file, TableReader reader) {
    return new Content(file.toString(), reader.bytes(file));
  }

  private static Content read(Path archive, String member, TableReader reader) {
    return new Content(archive + "/" + member, reader.bytes(archive, member));
  }

  /** Returns the files that are read with one: those beside a .shp, and none for any other. */
  public static List<Path> sideFiles(Path file) {
    return Shapefile.sideFiles(file);
  }

  /** Tells whether the file has polygons, and not a list of neighbours. */
  public boolean isMap() {
    return Shapefile.begins(content) || GeoJsonReader.begins(content.bytes());
  }

  Content content() {
    return content;
  }

  public MapLayer layer(Consumer<String> warnings) {
    if (Shapefile.begins(content)) {
      return Shapefile.read(content, sideFiles.get(), warnings);
    }
    if (!isMap()) {
      throw content.refusal(
          GalReader.begins(content)
              ? "this is a GAL file, which has neighbours and no shapes. A map is a GeoJSON file or"
                  + " a shapefile"
              : "this is not GeoJSON, nor a shapefile");
    }
    return GeoJsonReader.read(content.name(), content.bytes());
  }
}
