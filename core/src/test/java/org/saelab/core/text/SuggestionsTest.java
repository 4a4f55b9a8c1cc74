package org.saelab.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.population.InputException;

class SuggestionsTest {
  private static final List<String> KNOWN = List.of("direct", "fh-eblup", "fh-multivariate");

  @ParameterizedTest
  @CsvSource({"dirct, direct", "DIRECT, direct", "fh_eblup, fh-eblup", "multi, fh-multivariate"})
  void nearestNameIsSuggested(String typed, String meant) {
    assertThat(Suggestions.among(typed, KNOWN)).startsWith(" Did you mean '" + meant + "'?");
  }

  @Test
  void distantNameGetsTheChoicesAlone() {
    assertThat(InputException.unknown("method", "kriging", KNOWN))
        .hasMessage("unknown method 'kriging'. Choices: direct, fh-eblup, fh-multivariate.");
  }

  @Test
  void longListOfChoicesIsCutShort() {
    List<String> many = IntStream.range(0, 100).mapToObj(i -> "column" + i).toList();
    assertThat(Suggestions.among("x", many)).endsWith("column24, ...");
  }
}
