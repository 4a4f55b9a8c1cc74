package org.saelab.tables.source;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Cells;

/** A column of a SAS or SPSS file, whose rows are records of a fixed length. */
public sealed interface Variable {
  String name();

  /**
   * A column of numbers.
   *
   * @param value gives a record's number, or NaN if it is missing
   * @param date gives the date that a number stands for, or null
   */
  record Numeric(
      String name,
      ToDoubleFunction<ByteBuffer> value,
      ValueLabels labels,
      DoubleFunction<@Nullable String> date)
      implements Variable {}

  /**
   * A column of text.
   *
   * @param value gives a record's text, or a blank if it is missing
   */
  record Text(String name, Function<ByteBuffer, String> value, Map<String, String> labels)
      implements Variable {}

  /** Returns the date or time some seconds after a midnight; null if no calendar reaches it. */
  static @Nullable String time(LocalDate epoch, double seconds) {
    if (Math.abs(seconds) > 1e12) {
      return null;
    }
    Instant start = epoch.atStartOfDay(ZoneOffset.UTC).toInstant();
    return Cells.shown(start.plusMillis(Math.round(1000 * seconds)));
  }
}
