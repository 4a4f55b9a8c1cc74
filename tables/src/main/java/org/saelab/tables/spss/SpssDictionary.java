package org.saelab.tables.spss;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.source.BinaryInput;
import org.saelab.tables.source.Encodings;

/** The header and the dictionary of a sav file, which describe the rows that follow them. */
final class SpssDictionary {
  /** Every value takes a whole number of slots of this many bytes. */
  static final int SLOT = 8;

  // The ways in which rows are stored.
  static final int PLAIN = 0;
  static final int ZLIB = 2;

  private static final int HEADER_LENGTH = 176;
  private static final int END = 999;

  /** A very long text has a segment for each so many bytes of its width. */
  private static final int BYTES_PER_SEGMENT = 252;

  final int compression;

  /** What is added to a small whole number to store it in one byte. */
  final double bias;

  /** The number of rows; not positive if the file does not say. */
  final long rows;

  /** Where the rows start in the file. */
  final long data;

  final List<SpssField> fields = new ArrayList<>();
  int rowLength;
  double systemMissing = -Double.MAX_VALUE;

  private final BinaryInput in;

  /** The variables by their first slot, counted from 1. */
  private final Map<Long, SpssField> bySlot = new HashMap<>();

  /** The extension records, by their subtypes. */
  private final Map<Long, List<ByteBuffer>> extensions = new HashMap<>();

  /** The slots that the last variable has yet to be given. */
  private int slotsDue;

  SpssDictionary(BinaryInput in) throws IOException {
    this.in = in;
    ByteBuffer header = in.bytes(HEADER_LENGTH);
    // The layout's code is 2 or 3, which shows the byte order.
    in.setBigEndian(header.get(64) == 0);
    header.order(in.order());
    compression = header.getInt(72);
    rows = header.getInt(80);
    bias = header.getDouble(84);
    in.require(
        header.getInt(64) >> 1 == 1 && compression >= PLAIN && compression <= ZLIB,
        "its header has an unknown layout");
    for (int type = (int) in.unsigned(4); type != END; type = (int) in.unsigned(4)) {
      switch (type) {
        case 2 -> readVariable();
        case 3 -> readLabels();
        case 6 -> in.skip(80 * in.unsigned(4));
        case 7 -> readExtension();
        default -> throw in.damaged("its dictionary has a record of the unknown type " + type);
      }
    }
    in.skip(4);
    data = in.position();
    in.require(!fields.isEmpty() && slotsDue == 0, "its list of variables is not whole");
    for (ByteBuffer machine : extensions(3)) {
      if (machine.getInt(16) == 2 || machine.getInt(16) == 3) {
        throw in.context.refusal(
            "this sav has the numbers of an IBM mainframe or a VAX, which are not read. Save it"
                + " again in SPSS");
      }
    }
    extensions(4).forEach(numbers -> systemMissing = numbers.getDouble(0));
    joinSegments();
    Map<String, String> longNames = pairs(13);
    fields.forEach(field -> field.name = longNames.getOrDefault(field.shortName, field.name));
    readLongTextValues();
  }

  /** Returns the encoding that the file states by name, or else by its Windows code page. */
  @Nullable Charset encoding() {
    List<String> names = new ArrayList<>();
    extensions(20).forEach(name -> names.add(BinaryInput.raw(name, 0, name.limit())));
    for (ByteBuffer machine : extensions(3)) {
      int page = machine.getInt(28);
      names.add(page == 65_001 ? "UTF-8" : "windows-" + page);
      names.add(page > 28_590 ? "ISO-8859-" + (page - 28_590) : "cp" + page);
    }
    return names.stream().map(Encodings::named).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private void readVariable() throws IOException {
    ByteBuffer record = in.bytes(28);
    int width = record.getInt(0);
    int missing = record.getInt(8);
    // A text of over 8 bytes is followed by a record of the width −1 for each further slot.
    in.require(
        (slotsDue > 0 ? width == -1 : width >= 0 && width <= 255) && missing >= -3 && missing <= 3,
        "a variable has an impossible width, or number of missing values");
    if (record.getInt(4) != 0) {
      in.skip((in.unsigned(4) + 3) / 4 * 4);
    }
    ByteBuffer values = in.bytes((long) SLOT * Math.abs(missing));
    int offset = rowLength;
    rowLength += SLOT;
    slotsDue = slotsDue > 0 ? slotsDue - 1 : (width - 1) / SLOT;
    if (width >= 0) {
      String name = BinaryInput.raw(record, 20, SLOT);
      SpssField field = new SpssField(name, record.getInt(12) >> 16 & 0xff, offset, width);
      fields.add(field);
      bySlot.put((long) rowLength / SLOT, field);
      addMissing(field, values, missing < 0);
    }
  }

  private static void addMissing(SpssField field, ByteBuffer values, boolean startsWithRange) {
    if (startsWithRange) {
      // Some programs write LOWEST and HIGHEST as NaN.
      double low = values.getDouble();
      double high = values.getDouble();
      field.lowestMissing = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low;
      field.highestMissing = Double.isNaN(high) ? Double.POSITIVE_INFINITY : high;
    }
    while (values.hasRemaining()) {
      field.missingTexts.add(BinaryInput.raw(values, values.position(), SLOT));
      field.missingNumbers.add(values.getDouble() + 0.0);
    }
  }

  /** Only the list of variables after the labels shows whether their values are numbers or text. */
  private void readLabels() throws IOException {
    Map<Double, String> ofNumbers = new HashMap<>();
    Map<String, String> ofTexts = new HashMap<>();
    for (long left = in.unsigned(4); left > 0; left--) {
      ByteBuffer value = in.bytes(SLOT + 1);
      int length = value.get(SLOT) & 0xff;
      String label = BinaryInput.raw(in.bytes(length | 7), 0, length);
      ofNumbers.put(value.getDouble(0) + 0.0, label);
      ofTexts.put(BinaryInput.raw(value, 0, SLOT), label);
    }
    in.require(in.unsigned(4) == 4, "a set of labels has no list of variables");
    for (long left = in.unsigned(4); left > 0; left--) {
      SpssField field = bySlot.get(in.unsigned(4));
      if (field == null) {
        throw in.damaged("a set of labels is for a variable that it lacks");
      }
      field.numberLabels = merged(field.numberLabels, ofNumbers);
      field.textLabels = merged(field.textLabels, ofTexts);
    }
  }

  private static <T> Map<T, String> merged(Map<T, String> earlier, Map<T, String> later) {
    if (earlier.isEmpty()) {
      return later;
    }
    Map<T, String> both = new HashMap<>(earlier);
    both.putAll(later);
    return both;
  }

  private void readExtension() throws IOException {
    long subtype = in.unsigned(4);
    ByteBuffer bytes = in.bytes(in.unsigned(4) * in.unsigned(4));
    extensions.computeIfAbsent(subtype, unseen -> new ArrayList<>()).add(bytes);
  }

  private List<ByteBuffer> extensions(long subtype) {
    return extensions.getOrDefault(subtype, List.of());
  }

  /** Reads an extension that lists NAME=value, with tabs between. */
  private Map<String, String> pairs(int subtype) {
    Map<String, String> pairs = new HashMap<>();
    for (ByteBuffer bytes : extensions(subtype)) {
      String text = StandardCharsets.ISO_8859_1.decode(bytes.duplicate().clear()).toString();
      Matcher pair = Pattern.compile("(?<![^\t\0])([^=\t\0]+)=([^\t\0]+)").matcher(text);
      while (pair.find()) {
        pairs.put(pair.group(1), pair.group(2));
      }
    }
    return pairs;
  }

  /** A text of over 255 bytes is stored as several variables, which become one here. */
  private void joinSegments() {
    Map<String, String> widths = pairs(14);
    Queue<SpssField> stored = new ArrayDeque<>(fields);
    fields.clear();
    while (!stored.isEmpty()) {
      SpssField field = stored.remove();
      String width = widths.getOrDefault(field.shortName, "0").trim();
      in.require(width.matches("\\d{1,5}"), "a long text has an impossible width");
      for (int left = (Integer.parseInt(width) - 1) / BYTES_PER_SEGMENT; left > 0; left--) {
        in.require(!field.isNumber() && !stored.isEmpty(), "a long text lacks a part");
        field.segments.addAll(stored.remove().segments);
      }
      fields.add(field);
    }
  }

  /** The labels and the missing values of texts of over 8 bytes have extensions of their own. */
  private void readLongTextValues() {
    Map<String, SpssField> named = new HashMap<>();
    fields.forEach(field -> named.put(field.shortName.toUpperCase(Locale.ROOT), field));
    fields.forEach(field -> named.put(field.name.toUpperCase(Locale.ROOT), field));
    for (ByteBuffer bytes : extensions(21)) {
      while (bytes.hasRemaining()) {
        SpssField field = named(bytes, named);
        bytes.getInt();
        field.textLabels = new HashMap<>();
        for (int left = bytes.getInt(); left > 0; left--) {
          field.textLabels.put(take(bytes, bytes.getInt()), take(bytes, bytes.getInt()));
        }
      }
    }
    for (ByteBuffer bytes : extensions(22)) {
      while (bytes.hasRemaining()) {
        SpssField field = named(bytes, named);
        int count = bytes.get();
        int length = bytes.getInt();
        for (int i = 0; i < count; i++) {
          // Some programs repeat the length before each value.
          if (i > 0 && bytes.getInt(bytes.position()) == length) {
            bytes.getInt();
          }
          field.missingTexts.add(take(bytes, length));
        }
      }
    }
  }

  private SpssField named(ByteBuffer bytes, Map<String, SpssField> named) {
    SpssField field = named.get(take(bytes, bytes.getInt()).toUpperCase(Locale.ROOT));
    if (field == null) {
      throw in.damaged("it has labels or missing values for a variable that it lacks");
    }
    return field;
  }

  private static String take(ByteBuffer bytes, int length) {
    ByteBuffer text = bytes.slice(bytes.position(), length);
    bytes.position(bytes.position() + length);
    return BinaryInput.raw(text, 0, length);
  }
}
