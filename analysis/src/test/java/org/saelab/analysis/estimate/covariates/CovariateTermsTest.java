package org.saelab.analysis.estimate.covariates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saelab.testing.Refusals.assertRefused;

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
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.population.InputException;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

class CovariateTermsTest {
  private static final List<String> WORDS =
      List.of("a", "b", "x", "y1", "log", "factor", "sqrt", "(", ")", ",", ":", "=", "1", " ");
  private static final Table UNITS =
      TableReader.of(ReadOptions.DETECT, warning -> {})
          .read(Path.of(System.getProperty("saelab.root"), "reference/r/units.csv"), List.of());

  private final List<String> warnings = new ArrayList<>();
  private final CovariateTerms terms =
      new CovariateTerms(UNITS, row -> true, IntStream.range(0, UNITS.rowCount()).toArray(), false);

  @Test
  void termsGiveTheColumnsOfRsFormulas() {
    assertThat(terms.matrix("log(x), factor(b), a=1:x", true, warnings::add).names())
        .containsExactly("(intercept)", "log(x)", "b=1", "b=2", "b=3", "a=1:x");
    assertThat(terms.matrix("factor(c),factor(b)", false, warnings::add).names())
        .containsExactly("c=0", "c=1", "b=1", "b=2", "b=3");
  }

  /** The ranks and residual sums of squares are those of R's lm(y1 ~ ...) on the same terms. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          factor(b),x:factor(b)                   | true  | 8  | 323.710027
          factor(b):log(x),x                      | true  | 6  | 338.986416
          factor(b),factor(b):factor(c)           | true  | 8  | 320.319464
          factor(b):factor(c)                     | true  | 8  | 320.319464
          factor(b):factor(c)                     | false | 8  | 320.319464
          x,factor(b),x:factor(b)                 | true  | 8  | 323.710027
          factor(b),factor(c),factor(c):factor(b) | true  | 8  | 320.319464
          b=0:x,factor(b):x                       | true  | 5  | 335.734452
          factor(b):x,x:factor(c)                 | true  | 6  | 334.838700
          factor(b):x,x:factor(c)                 | false | 5  | 344.065458
          x:factor(b):factor(c),factor(c)         | false | 10 | 327.475293
          factor(a),factor(a):factor(b):factor(c) | true  | 40 | 234.323532
          """)
  void productsSpanWhatRsFormulasSpan(String text, boolean intercept, int rank, double squares) {
    DesignMatrix x = terms.matrix(text, intercept, warnings::add);
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.setNoIntercept(true);
    fit.newSampleData(
        UNITS.numbers(UNITS.column("y1")),
        IntStream.range(0, UNITS.rowCount()).mapToObj(x::row).toArray(double[][]::new));

    assertThat(x.width()).isEqualTo(rank);
    assertThat(fit.calculateResidualSumOfSquares()).isCloseTo(squares, within(1e-5));
    assertThat(warnings).isEmpty();
  }

  @Test
  void factorKeepsItsFirstLevelInAProductWithoutItsMarginButNotInTheTextbook() {
    assertThat(terms.matrix("x:factor(c)", true, warnings::add).names())
        .containsExactly("(intercept)", "x:c=0", "x:c=1");

    CovariateTerms printed = new CovariateTerms(UNITS, terms.wanted(), terms.sampled(), true);
    assertThat(printed.matrix("x:factor(c)", true, warnings::add).names())
        .containsExactly("(intercept)", "x:c=1");
    assertThat(warnings).singleElement().asString().contains("order of the levels");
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
