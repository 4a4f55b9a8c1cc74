package org.saelab.tables.maps;

import com.linuxense.javadbf.DBFCharsetHelper;
import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFException;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.tables.maps.MapFile.Content;
import org.saelab.tables.source.Encodings;

/**
 * The attributes of a shapefile, row by row. Their encoding is the one that the .cpg file names, or
 * else the header's code page, or else UTF-8. Text that is not valid in it is read as Windows-1252.
 */
final class DbfTable {
  private static final int HEADER = 32;
  private static final int HEADER_LENGTH_AT = 8;
  private static final int ROW_LENGTH_AT = 10;
  private static final int CODE_PAGE_AT = 29;

  /** How a number that is missing is written by programs that do not leave it blank. */
  private static final Pattern MISSING =
      Pattern.compile("(?i)\\[[+-]?(nan?|inf\\w*|null|1\\.#.*)]");

  private final Content file;
  private final Consumer<String> warnings;
  private final DBFReader reader;
  private final Charset charset;
  private final int headerLength;
  private final int rowLength;
  private final List<String> fields = new ArrayList<>();
  private final Set<String> numericFields = new HashSet<>();
  private int row;
  private boolean hasWarned;

  /** Keeps text as its bytes, and returns deleted rows too, marked in a first field. */
  private static final class RawReader extends DBFReader {
    RawReader(byte[] bytes) {
      super(
          new ByteArrayInputStream(bytes),
          StandardCharsets.ISO_8859_1,
          /* showDeletedRows= */ true,
          /* supportExtendedCharacterFields= */ false);
    }

    @Override
    protected @Nullable Object getFieldValue(DBFField field) throws IOException {
      try {
        return super.getFieldValue(field);
      } catch (DBFException e) {
        if (MISSING.matcher(String.valueOf(e.getMessage())).find()) {
          return null;
        }
        throw e;
      }
    }
  }

  DbfTable(Content file, Optional<Content> cpg, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
    byte[] bytes = file.bytes();
    file.requireHeader(HEADER);
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    headerLength = header.getChar(HEADER_LENGTH_AT);
    rowLength = header.getChar(ROW_LENGTH_AT);
    charset = cpg.flatMap(DbfTable::named).orElseGet(() -> ofCodePage(bytes[CODE_PAGE_AT]));
    try {
      reader = new RawReader(bytes);
    } catch (RuntimeException e) {
      throw file.refusal("the file is cut short or damaged, within its header");
    }
    readFields();
    file.requireLength(headerLength + (long) rowLength * rowCount(), Long.MIN_VALUE);
  }

  private void readFields() {
    int width = 1;
    for (int f = 1; f < reader.getFieldCount(); f++) {
      DBFField field = reader.getField(f);
      String name = text(field.getName());
      fields.add(name);
      if (field.getType() == DBFDataType.NUMERIC
          || field.getType() == DBFDataType.FLOATING_POINT
          || field.getType() == DBFDataType.LONG) {
        numericFields.add(name);
      }
      width += field.getLength();
    }
    if (width != rowLength) {
      throw file.refusal("the header is damaged: its fields do not add up to the length of a row");
    }
  }

  /** Reads a .cpg file, in which UTF-8, 1250, ANSI 1251 and 88591 are all usual. */
  private static Optional<Charset> named(Content cpg) {
    String name = Encodings.decode(cpg.bytes()).strip().toUpperCase(Locale.ROOT);
    if (name.matches("|SYSTEM|ANSI|OEM|LDID/.*")) {
      return Optional.empty();
    }
    String usual =
        name.replaceFirst("^(ANSI|OEM|CP|WINDOWS)[ _-]?(?=\\d)", "")
            .replaceFirst("^(ISO)?[ _-]?8859[ _-]?", "ISO-8859-")
            .replaceFirst("^(65001|UTF 8)$", "UTF-8")
            .replaceFirst("^(?=(874|932|936|949|950)$)", "MS")
            .replaceFirst("^(?=\\d+$)", "CP");
    try {
      return Optional.of(Charset.forName(usual));
    } catch (IllegalArgumentException e) {
      throw cpg.refusal("it names no known encoding, such as UTF-8 or 1252");
    }
  }

  /** Programs write the Western code page by default, whatever their text is in. */
  private static Charset ofCodePage(byte code) {
    Charset charset = DBFCharsetHelper.getCharsetByByte(Byte.toUnsignedInt(code));
    return charset == null
            || charset.equals(Encodings.WINDOWS)
            || charset.equals(StandardCharsets.ISO_8859_1)
        ? StandardCharsets.UTF_8
        : charset;
  }

  /** Counts the rows, with those that are deleted. */
  int rowCount() {
    return reader.getRecordCount();
  }

  Set<String> numericFields() {
    return numericFields;
  }

  /** Returns the next row's values by their fields, or nothing if it is marked as deleted. */
  Optional<Map<String, String>> nextRow() {
    byte mark = file.bytes()[headerLength + rowLength * row++];
    if (mark == '*') {
      try {
        reader.skipRecords(1);
      } catch (IOException e) {
        throw damaged("the file ends within it");
      }
      return Optional.empty();
    }
    if (mark != ' ' && mark != 0) {
      throw damaged("it does not begin as a row does");
    }
    Object[] values;
    try {
      values = reader.nextRecord();
    } catch (RuntimeException e) {
      throw damaged("a value is not of its field's type");
    }
    if (values == null) {
      throw damaged("the file ends before it");
    }
    Map<String, String> byField = new LinkedHashMap<>();
    for (int f = 0; f < fields.size(); f++) {
      byField.putIfAbsent(fields.get(f), value(values[f + 1]));
    }
    return Optional.of(byField);
  }

  /** Only text and numbers can be codes or names. */
  private String value(@Nullable Object value) {
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue())
          ? MapText.number(new BigDecimal(number.toString()))
          : "";
    }
    return value instanceof String raw ? text(raw) : "";
  }

  private String text(String raw) {
    int end = raw.indexOf('\0');
    byte[] bytes = (end < 0 ? raw : raw.substring(0, end)).getBytes(StandardCharsets.ISO_8859_1);
    String text = Encodings.ifValid(bytes, bytes.length, charset);
    if (text == null && !hasWarned) {
      hasWarned = true;
      warnings.accept(
          "%s has text that is not %s, which is read as Windows-1252; a .cpg file beside it names another encoding."
              .formatted(file.name(), charset));
    }
    return MapText.tidy(text != null ? text : Encodings.decode(bytes, Encodings.WINDOWS));
  }

  private InputException damaged(String cause) {
    return file.refusal("row " + row + " is damaged: " + cause);
  }
}
