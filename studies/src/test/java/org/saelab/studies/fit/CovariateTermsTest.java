package org.saelab.studies.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saelab.studies.testing.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.population.InputException;
import org.saelab.population.table.ReadOptions;
import org.saelab.population.table.Table;
import org.saelab.population.table.TableReader;

class CovariateTermsTest {
  private static final List<String> WORDS =
      List.of("a", "b", "x", "y1", "log", "factor", "sqrt", "(", ")", ",", ":", "=", "1", " ");
  private static final Table UNITS =
      TableReader.of(ReadOptions.DETECT, warning -> {})
          .read(Path.of(System.getProperty("saelab.root"), "reference/r/units.csv"), List.of());

  private final List<String> warnings = new ArrayList<>();
  private final CovariateTerms terms =
      new CovariateTerms(UNITS, row -> true, IntStream.range(0, UNITS.rowCount()).toArray());

  @Test
  void termsGiveTheColumnsOfRsFormulas() {
    assertThat(terms.matrix("log(x), factor(b), a=1:x", true, warnings::add).names())
        .containsExactly("(intercept)", "log(x)", "b=1", "b=2", "b=3", "a=1:x");
    assertThat(terms.matrix("factor(c),factor(b)", false, warnings::add).names())
        .containsExactly("c=0", "c=1", "b=1", "b=2", "b=3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          factor(b),x:factor(b)                   | true  | x
          factor(b):log(x),x                      | true  | log(x)
          factor(b),factor(b):factor(c)           | true  | factor(c)
          X,factor(b),x:factor(b)                 | true  |
          factor(b),factor(c),factor(c):factor(b) | true  |
          b=0:x,factor(b):x                       | true  |
          factor(b):x,x:factor(c)                 | false |
          b=1:c=1                                 | true  |
          """)
  void productThatLeavesAFirstLevelWithoutAnEffectNamesTheTermToAdd(
      String text, boolean intercept, String lacking) {
    terms.matrix(text, intercept, warnings::add);

    if (lacking == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings)
          .singleElement()
          .asString()
          .contains("fixed at 0", "add '" + lacking + "'");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x+a", "x*factor(b)", "factor(a)+factor(b)", "~x", "x+b=1", "log(y+1)"})
  void formulaIsRefusedWithTheWayToWriteIt(String text) {
    assertRefused(() -> terms.matrix(text, true, warnings::add), "a,b,a:b", "--derive");
  }

  @Property(seed = "1", tries = 3000)
  void anyTextGivesFiniteColumnsOrACleanRefusal(
      @ForAll @Size(max = 7) List<@IntRange(max = 13) Integer> picks) {
    try {
      assertThat(
              Arrays.stream(
                      terms
                          .matrix(
                              picks.stream().map(WORDS::get).collect(Collectors.joining()),
                              true,
                              warnings::add)
                          .values())
                  .allMatch(Double::isFinite))
          .isTrue();
    } catch (InputException e) {
      assertThat(e.getMessage()).isNotBlank();
    }
  }
}
