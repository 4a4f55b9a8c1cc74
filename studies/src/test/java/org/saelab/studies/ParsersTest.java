package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.saelab.population.InputException;
import org.saelab.results.folder.BlockCodec;
import org.saelab.results.measure.Tally;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** Any text gives a result or a clean refusal. */
class ParsersTest {
  private static final List<String> WORDS =
      List.of(
          "population:",
          "generator:",
          "deviation",
          "file:",
          "settings:",
          "grid:",
          "b:",
          "estimators:",
          "name:",
          "groups:",
          "seed:",
          "1",
          "1e999",
          "-",
          "[",
          "]",
          "{",
          "}",
          ",",
          "\n",
          "\n  ",
          " ",
          "*a",
          "&a",
          "!t",
          "\"",
          "~",
          "---",
          "?",
          "\0");

  @Property(seed = "1", tries = 5000)
  void studyFile(
      @ForAll @Size(max = 14) List<@IntRange(max = 29) Integer> picks, @ForAll boolean started) {
    String text =
        (started ? "population: {generator: deviation}\n" : "")
            + picks.stream().map(WORDS::get).collect(Collectors.joining(" "));
    try {
      assertThat(StudyFileReader.read(Path.of("s.yaml"), text).build().study())
          .isIn("deviation", "census");
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("s.yaml");
    }
  }

  @Property(seed = "1", tries = 3000)
  void setting(
      @ForAll
          @net.jqwik.api.constraints.Chars({'1', '0', '.', 'e', '-', ',', ' ', 'N', '\0', '~', '/'})
          @StringLength(max = 8)
          String text,
      @ForAll @IntRange(max = 999) int pick) {
    List<Setting<?>> all = Studies.definitions().get(pick % 7).settings();
    String key = all.get(pick / 7 % all.size()).key();
    try {
      Settings once = Settings.of(all).with(Map.of(key, text));
      // A path may end in a space, and is known by its content and not by its spelling.
      assertThat(
              once.declaration(key).isPath()
                  || once.with(once.texts()).text(key).equals(once.text(key)))
          .isTrue();
    } catch (InputException e) {
      assertThat(e).hasMessageContaining(key);
    }
  }

  /** The checksum is mended, so that the damage reaches the decoder. */
  @Property(seed = "1", tries = 3000)
  void savedBlock(
      @ForAll @IntRange(max = 9999) int place, @ForAll byte value, @ForAll boolean mended) {
    Tally tally = new Tally(3);
    tally.addSums(
        2,
        new TreeMap<>(
            Map.of(
                "a",
                new double[] {1, 2, 3},
                "b",
                new double[] {0.1, 2, 3},
                "c",
                new double[] {1, 2, 3})));
    tally.fail(1, "cause");
    byte[] block = BlockCodec.encode("key", Map.of("e", tally));
    boolean changed = block[place % block.length] != value;
    block[place % block.length] = value;
    if (mended) {
      java.util.zip.CRC32C crc = new java.util.zip.CRC32C();
      crc.update(block, 0, block.length - 4);
      ByteBuffer.wrap(block).putInt(block.length - 4, (int) crc.getValue());
    }
    try {
      assertThat(BlockCodec.decode(block, "key", 3).values())
          .allMatch(read -> read.sums().values().stream().allMatch(column -> column.length == 3));
      assertThat(changed && !mended).isFalse();
    } catch (IllegalArgumentException e) {
      assertThat(changed).isTrue();
    }
  }
}
