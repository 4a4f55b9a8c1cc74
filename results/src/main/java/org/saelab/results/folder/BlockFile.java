package org.saelab.results.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.saelab.results.measure.Tally;

/**
 * The place of one block in a run's folder.
 *
 * @param key says what the block must hold; a file with another key is out of date
 * @param cells the number of cells in its tallies
 */
public record BlockFile(Path path, String key, int cells) {
  /** Returns the saved tallies by estimator; none if the file is absent, out of date or damaged. */
  public Map<String, Tally> load(Consumer<String> warnings) {
    try {
      return BlockCodec.decode(Files.readAllBytes(path), key, cells);
    } catch (NoSuchFileException e) {
      return new LinkedHashMap<>();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + path + ": " + AtomicFiles.reason(e), e);
    } catch (IllegalArgumentException e) {
      warnings.accept(
          path + " is damaged (" + e.getMessage() + "), so its replicates are run again.");
      return new LinkedHashMap<>();
    }
  }

  /** Saves tallies beside those that the file already has. */
  public void add(Map<String, Tally> tallies) {
    Map<String, Tally> all = load(warning -> {});
    all.putAll(tallies);
    AtomicFiles.bytes(path, out -> out.write(BlockCodec.encode(key, all)));
  }
}
