package org.saelab.tables.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberStyleTest {
  @Property(seed = "1", tries = 300)
  void groupedNumberIsReadInItsOwnStyle(
      @ForAll @LongRange(min = -1_000_000_000_000L, max = 1_000_000_000_000L) long cents) {
    double value = cents / 100.0;
    String plain = String.format(Locale.ROOT, "%.2f", value);
    String english = String.format(Locale.US, "%,.2f", value);
    String german = String.format(Locale.GERMANY, "%,.2f", value);
    String french = String.format(Locale.FRANCE, "%,.2f", value);

    assertThat(NumberStyle.POINT.plain(english)).isEqualTo(plain);
    assertThat(NumberStyle.COMMA.plain(german)).isEqualTo(plain);
    assertThat(NumberStyle.COMMA.plain(french)).isEqualTo(plain);
    assertThat(NumberStyle.provedBy(english)).isEqualTo(NumberStyle.POINT);
    assertThat(NumberStyle.provedBy(german)).isEqualTo(NumberStyle.COMMA);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"12,34,567.8|1234567.8", "1'234.5|1234.5", "−2.5|-2.5", ".5|.5", "1.5E-3|1.5E-3"})
  void lakhsApostrophesAndTheMinusSignAreUnderstood(String cell, String plain) {
    assertThat(NumberStyle.POINT.plain(cell)).isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", "1,23,4", "1.2.3", "1e", "0x10", "1d", "5%"})
  void otherTextIsANumberInNeitherStyle(String cell) {
    assertThat(NumberStyle.POINT.plain(cell)).isNull();
    assertThat(NumberStyle.COMMA.plain(cell)).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1,234|", "1.234|", "1234|", "0,234|COMMA", "1234.567|POINT", "1.234.567|COMMA"})
  void styleIsProvedOnlyByACellThatTheOtherCannotRead(String cell, NumberStyle proved) {
    assertThat(NumberStyle.provedBy(cell)).isEqualTo(proved);
  }
}
