package org.saelab.results.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.results.measure.Tally;

class BlockFileTest {
  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();

  private BlockFile file(String key) {
    return new BlockFile(folder.resolve("blocks/1.bin"), key, 1);
  }

  @Test
  void furtherEstimatorIsSavedBesideTheOthers() {
    file("key").add(Map.of("first", new Tally(1)));
    file("key").add(Map.of("second", new Tally(1)));
    assertThat(file("key").load(warnings::add)).containsOnlyKeys("first", "second");
  }

  @Test
  void absentOrOutOfDateBlockIsEmptyWithoutAWarning() {
    assertThat(file("old").load(warnings::add)).isEmpty();
    file("old").add(Map.of("first", new Tally(1)));
    assertThat(file("new").load(warnings::add)).isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void damagedBlockIsEmptyWithAWarningAndCanBeSavedAgain() {
    AtomicFiles.text(file("key").path(), out -> out.write("not a block"));
    assertThat(file("key").load(warnings::add)).isEmpty();
    file("key").add(Map.of("first", new Tally(1)));
    assertThat(file("key").load(warnings::add)).containsOnlyKeys("first");
    assertThat(warnings).singleElement().asString().contains("1.bin is damaged");
  }
}
