package org.saelab.population.table;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Turns Parquet's values into cells. */
final class ParquetValues {
  private ParquetValues() {}

  /** Reads a column's next values into some rows. */
  static void read(ColumnReader values, ValueCells into, int from, int to) {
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
          case INT64 -> addWhole(into, row, values.getLong(), meaning);
          default -> addBytes(into, row, values.getBinary(), type);
        }
      }
      values.consume();
    }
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
    } else if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time) {
      into.text(
          row, Cells.shown(Instant.EPOCH.plus(value, ChronoUnit.valueOf(time.getUnit().name()))));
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
