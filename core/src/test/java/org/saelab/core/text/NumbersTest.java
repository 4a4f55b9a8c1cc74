package org.saelab.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "NaN, ''",
    "Infinity, Inf",
    "-Infinity, -Inf",
    "-0.0, 0",
    "370, 370",
    "0.30000000000000004, 0.3",
    "-0.6666666666666666, -0.666666666667",
    "0.9999999999999, 1",
    "1e-7, 0.0000001",
    "1.5e-8, 1.5E-8",
    "123456789012345, 123456789012345",
    "1e15, 1E+15"
  })
  void fullFormIsShortAndPlain(double value, String text) {
    assertThat(Numbers.full(value)).isEqualTo(text);
  }

  /** The tolerance is half a unit in the twelfth digit, and the rounding of a double. */
  @Property(seed = "1")
  void fullFormKeepsTwelveDigitsAtAnySize(
      @ForAll long seed,
      @ForAll @IntRange(min = -20, max = 20) int exponent,
      @ForAll boolean negative) {
    double unit = Math.pow(10, exponent);
    double value = (negative ? -unit : unit) * new SplittableRandom(seed).nextDouble(1, 10);
    assertThat(Double.parseDouble(Numbers.full(value))).isCloseTo(value, within(0.501e-11 * unit));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1234567.891|2|1,234,567.89", "-1234.6|0|-1,235", "-0.004|2|0.00", "NaN|2|''"})
  void fixedFormGroupsThousandsAndHasNoNegativeZero(double value, int decimals, String text) {
    assertThat(Numbers.fixed(value, decimals)).isEqualTo(text);
  }
}
