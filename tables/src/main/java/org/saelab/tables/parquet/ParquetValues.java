package org.saelab.tables.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.source.ValueCells;

/** Turns Parquet's values into cells. */
final class ParquetValues {
  private ParquetValues() {}

  /**
   * Reads a column's next values into some rows. The zone is that of its times, if the file gives
   * one.
   */
  static void read(ColumnReader values, @Nullable ZoneId zone, ValueCells into, int from, int to) {
    int present = values.getDescriptor().getMaxDefinitionLevel();
    PrimitiveType type = values.getDescriptor().getPrimitiveType();
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    for (int row = from; row < to; row++) {
      if (values.getCurrentDefinitionLevel() == present) {
        switch (type.getPrimitiveTypeName()) {
          case BOOLEAN -> into.text(row, values.getBoolean() ? "TRUE" : "FALSE");
          case DOUBLE -> into.number(row, values.getDouble());
          case FLOAT -> into.single(row, values.getFloat());
          case INT32 ->
              addWhole(
                  into,
                  row,
                  isUnsigned(meaning)
                      ? Integer.toUnsignedLong(values.getInteger())
                      : values.getInteger(),
                  meaning);
          case INT64 -> {
            if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time) {
              Instant instant =
                  Instant.EPOCH.plus(values.getLong(), ChronoUnit.valueOf(time.getUnit().name()));
              into.text(row, shown(instant, time.isAdjustedToUTC() ? zone : ZoneOffset.UTC));
            } else {
              addWhole(into, row, values.getLong(), meaning);
            }
          }
          case INT96 -> into.text(row, shown(instant(values.getBinary()), zone));
          default -> addBytes(into, row, values.getBinary(), type);
        }
      }
      values.consume();
    }
  }

  /** Shows a time as the clocks of its zone do. Without a zone it is marked as UTC. */
  private static String shown(Instant time, @Nullable ZoneId zone) {
    return zone == null ? Cells.shown(time) : Cells.shown(LocalDateTime.ofInstant(time, zone));
  }

  /** Spark and Impala write a time as the nanoseconds of the day, and then the Julian day. */
  private static Instant instant(Binary int96) {
    ByteBuffer bytes = int96.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanoseconds = bytes.getLong();
    return LocalDate.EPOCH
        .with(JulianFields.JULIAN_DAY, bytes.getInt())
        .atStartOfDay()
        .toInstant(ZoneOffset.UTC)
        .plusNanos(nanoseconds);
  }

  private static boolean isUnsigned(@Nullable LogicalTypeAnnotation meaning) {
    return meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
        && !whole.isSigned();
  }

  private static void addWhole(
      ValueCells into, int row, long value, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      addExact(into, row, BigDecimal.valueOf(value, decimal.getScale()));
    } else if (meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation) {
      into.text(row, LocalDate.ofEpochDay(value).toString());

    } else if (value >>> 53 == 0) {
      into.number(row, (double) value);
    } else {
      addExact(
          into,
          row,
          new BigDecimal(
              isUnsigned(meaning) ? Long.toUnsignedString(value) : Long.toString(value)));
    }
  }

  private static void addBytes(ValueCells into, int row, Binary value, PrimitiveType type) {
    if (type.getLogicalTypeAnnotation()
        instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      addExact(into, row, new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()));
    } else if (type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.BINARY) {
      into.text(row, value.toStringUsingUTF8());
    } else {
      into.faultAll(
          "the column has the type " + type.getPrimitiveTypeName() + ", which is not read");
    }
  }

  /** A code may have more digits than a double holds, so its text is kept too. */
  private static void addExact(ValueCells into, int row, BigDecimal value) {
    into.number(row, value.doubleValue());
    if (value.precision() > Cells.SURE_DIGITS.getPrecision()) {
      into.text(row, Cells.shown(value));
    }
  }
}
