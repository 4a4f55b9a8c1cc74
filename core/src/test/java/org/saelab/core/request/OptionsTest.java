package org.saelab.core.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.population.InputException;

/** A record of options is the same however its values were given. */
public class OptionsTest {
  /** An enum whose name has two words. */
  public enum Policy {
    FAIL,
    GRAND_MEAN
  }

  /** Options within options. */
  public record Shared(
      @Option(help = "", byDefault = "1") long seed,
      @Option(help = "", byDefault = "fail") Policy lonePsu) {
    public Shared {
      if (seed < 0) {
        throw new InputException("--seed must not be negative.");
      }
    }
  }

  /** One option of each kind. */
  @Command(name = "toy", help = "")
  public record Toy(
      @Option(help = "", label = "FILE", positional = true, required = true) Path file,
      @Option(help = "", required = true) @Nullable Path out,
      @Option(help = "", commas = true) List<Double> levels,
      @Option(help = "") List<String> where,
      @Option(help = "") Map<String, String> set,
      @Option(help = "") boolean ranks,
      @Option(help = "") @Nullable Boolean percent,
      @Option(help = "") String title,
      Shared shared)
      implements Request {}

  private static final Toy PLAIN = Options.make(Toy.class, Map.of("file", "a.csv"));
  private static final Toy FULL =
      new Toy(
          Path.of("a b.csv"),
          Path.of("out"),
          List.of(0.8, 0.9),
          List.of("x>1", "f(a,b)"),
          Map.of("k", "a=b"),
          true,
          false,
          "T",
          new Shared(7, Policy.GRAND_MEAN));

  @Test
  void optionsThatAreNotGivenTakeTheirDefaults() {
    assertThat(PLAIN)
        .isEqualTo(
            new Toy(
                Path.of("a.csv"),
                null,
                List.of(),
                List.of(),
                Map.of(),
                false,
                null,
                "",
                new Shared(1, Policy.FAIL)));
    assertThat(Options.words(PLAIN)).containsExactly("saelab", "toy", "a.csv");
  }

  @Test
  void givenValuesMakeTheSameRecord() {
    assertThat(Options.make(Toy.class, Options.given(FULL))).isEqualTo(FULL);
    assertThat(Options.with(PLAIN, "lone_psu", "Grand_Mean").shared())
        .isEqualTo(new Shared(1, Policy.GRAND_MEAN));
  }

  @Test
  void wordsNameEachOptionThatIsOffItsDefault() {
    assertThat(String.join("|", Options.words(FULL)))
        .isEqualTo(
            "saelab|toy|a b.csv|--out|out|--levels|0.8,0.9|--where|x>1|--where|f(a,b)|--set|k=a=b"
                + "|--ranks|--no-percent|--title|T|--seed|7|--lone-psu|grand-mean");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "seeds|1|Did you mean 'seed'?",
        "seed|1.5|--seed takes a whole number, not '1.5'.",
        "seed|-1|--seed must not be negative.",
        "levels|high|--levels takes a number, not 'high'.",
        "lone_psu|grandmean|Did you mean 'grand-mean'?",
        "set|k|--set takes a name, = and a value, not 'k'.",
        "file||FILE is needed."
      })
  void badValueIsRefusedWithItsCause(String key, String value, String message) {
    assertThatThrownBy(() -> Options.with(PLAIN, key, value))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
