package org.saelab.reports.map;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.FolderException;

/**
 * The outlines of some areas, projected and laid out on a page at most {@link #WIDEST} wide. A
 * folder keeps them, so that its maps can be drawn again without the user's file.
 *
 * @param note says how they were projected, and what was moved or left out
 */
public record Shapes(int width, int height, List<Area> areas, List<Inset> insets, String note) {
  /** The width of the widest page, in the units of the outlines. */
  static final int WIDEST = 4000;

  /** The file in which a folder keeps them. */
  public static final String FILE = "shapes.json";

  /** One area, with its outline as the data of an SVG path. */
  public record Area(String code, String name, String path) {}

  /** The frame round a far-off part that was moved beside the rest. */
  public record Inset(int x, int y, int width, int height, String label) {}

  public void save(Path folder) {
    AtomicFiles.text(
        folder.resolve(FILE), out -> out.write(new ObjectMapper().writeValueAsString(this)));
  }

  /** Reads a folder's shapes, if it has any. */
  public static Optional<Shapes> load(Path folder) {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      return Optional.of(new ObjectMapper().readValue(file.toFile(), Shapes.class));
    } catch (IOException e) {
      throw new FolderException(
          file + " is damaged. The command that made it, with its --map, will write it again.");
    }
  }
}
