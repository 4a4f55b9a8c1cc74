package org.saelab.tables.stata;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.source.BinaryInput;
import org.saelab.tables.source.FieldDecoder;
import org.saelab.tables.source.ValueLabels;

/** What a dta file keeps after its rows: the long strings, and the labels of values. */
final class StataTexts {
  private static final LocalDate EPOCH = LocalDate.of(1960, 1, 1);

  /** No date is this many days, months or quarters from the epoch. */
  private static final int FARTHEST_DATE = 3_000_000;

  private static final int LONGEST_LABEL = 32_000;

  /** The cell that a long string was first stored for. */
  private record Place(long column, long row) {}

  private final StataInput in;
  private final StataHeader header;
  private final FieldDecoder decoder;
  private final Map<Place, String> longStrings = new HashMap<>();
  private final Map<String, Map<Double, String>> rawLabels = new HashMap<>();
  private final Map<String, ValueLabels> labelSets = new ConcurrentHashMap<>();

  /** Reads the texts, and offers them to the decoder as a sample. */
  StataTexts(StataInput in, StataHeader header, FieldDecoder decoder) throws IOException {
    this.in = in;
    this.header = header;
    this.decoder = decoder;
    if (header.isTagged()) {
      readLongStrings();
    }
    in.seek(header.labels);
    in.expect("<value_labels>");
    while (header.isTagged() ? in.accept("<lbl>") : in.position() < in.size) {
      if (header.format >= 108) {
        readLabelSet();
      } else {
        readShortLabels();
      }
      in.expect("</lbl>");
    }
    in.expect("</value_labels></stata_dta>");
  }

  /** A column may name a set of labels that the file does not define. It then has none. */
  ValueLabels labels(int column) {
    return labelSets.computeIfAbsent(
        header.labelNames.get(column),
        name -> {
          Map<Double, String> labels = new HashMap<>(rawLabels.getOrDefault(name, Map.of()));
          labels.replaceAll((value, label) -> decoder.decode(label));
          return new ValueLabels(labels);
        });
  }

  /** Returns a value's label, or the date that it stands for; null if it shows as a number. */
  @Nullable String label(int column, double value) {
    int whole = (int) value;
    if (whole != value) {
      return null;
    }
    String label = labels(column).of(value);
    String format = header.displayFormats.get(column).replace("%-", "%");
    if (label != null || Math.abs(value) > FARTHEST_DATE) {
      return label;
    }
    if (format.startsWith("%td") || format.startsWith("%d")) {
      return EPOCH.plusDays(whole).toString();
    }
    if (format.startsWith("%tm")) {
      return YearMonth.from(EPOCH.plusMonths(whole)).toString();
    }
    return format.startsWith("%tq")
        ? (EPOCH.getYear() + Math.floorDiv(whole, 4)) + "Q" + (Math.floorMod(whole, 4) + 1)
        : null;
  }

  /**
   * Returns the long string that a cell refers to, in eight bytes that the formats share out
   * differently.
   */
  String longString(ByteBuffer bytes, int at) {
    int split = header.format == 117 ? 4 : header.isWide() ? 3 : 2;
    Place place =
        new Place(
            BinaryInput.unsigned(bytes, at, split),
            BinaryInput.unsigned(bytes, at + split, 8 - split));
    in.require(
        longStrings.containsKey(place) || (place.column == 0 && place.row == 0),
        "a long string is not in it");
    return decoder.decode(longStrings.getOrDefault(place, ""));
  }

  private void readLongStrings() throws IOException {
    in.seek(header.strings);
    while (in.accept("GSO")) {
      Place place = new Place(in.unsigned(4), in.unsigned(header.format == 117 ? 4 : 8));
      in.skip(1);
      String text = in.raw(in.unsigned(4));
      longStrings.put(place, text);
      decoder.sample(text);
    }
    in.expect("</strls>");
  }

  private void readLabelSet() throws IOException {
    long length = in.unsigned(4);
    String name = in.raw(header.nameLength());
    in.skip(3);
    long count = in.unsigned(4);
    long textLength = in.unsigned(4);
    in.require(
        8 + 8 * count + textLength == length,
        "the labels " + Cells.quote(name) + " have the wrong length");
    ByteBuffer offsets = in.bytes(4 * count);
    ByteBuffer values = in.bytes(4 * count);
    ByteBuffer text = in.bytes(textLength);

    while (offsets.hasRemaining()) {
      int offset = offsets.getInt();
      in.require(offset >= 0 && offset < textLength, "a label lies outside its set");
      int room = (int) Math.min(LONGEST_LABEL, textLength - offset);
      addLabel(name, values.getInt(), BinaryInput.raw(text, offset, room));
    }
  }

  /** Before format 108 a code has two bytes, and a label eight. */
  private void readShortLabels() throws IOException {
    long count = in.unsigned(2);
    String name = in.raw(header.nameLength());
    in.skip(1);
    ByteBuffer values = in.bytes(2 * count);
    while (values.hasRemaining()) {
      addLabel(name, values.getShort(), in.raw(8));
    }
  }

  private void addLabel(String set, double value, String label) {
    rawLabels.computeIfAbsent(set, unseen -> new HashMap<>()).put(value, label);
    decoder.sample(label);
  }
}
