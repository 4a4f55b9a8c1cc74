package org.saelab.population.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
  private final Map<Place, String> longStrings = new HashMap<>();
  private final Map<String, Map<Integer, String>> labelSets = new HashMap<>();

  StataTexts(StataInput in, StataHeader header) throws IOException {
    this.in = in;
    this.header = header;
    if (header.isTagged()) {
      readLongStrings();
    }
    in.seek(header.labels);
    in.expect("<value_labels>");
    while (header.isTagged() ? in.accept("<lbl>") : in.position() < in.size) {
      readLabelSet();
      in.expect("</lbl>");
    }
    in.expect("</value_labels></stata_dta>");
    for (int column = 0; column < header.types.length; column++) {
      String set = header.labelNames.get(column);
      in.require(
          header.isTagged() || set.isEmpty() || !labelSets.isEmpty(),
          "the labels of column '" + header.names.get(column) + "' are not in it");
    }
  }

  Map<Integer, String> labels(int column) {
    return labelSets.getOrDefault(header.labelNames.get(column), Map.of());
  }

  /** Tells whether a column's labels are all numbers, and not those that they label. */
  boolean hasMisleadingLabels(int column) {
    Map<Integer, String> labels = labels(column);
    return labels.values().stream().allMatch(NumberStyle::isNumber)
        && labels.entrySet().stream()
            .anyMatch(label -> !label.getValue().matches("0*" + label.getKey()));
  }

  /** Returns a value's label, or the date that it stands for; null if it shows as a number. */
  @Nullable String label(int column, double value) {
    int whole = (int) value;
    if (whole != value) {
      return null;
    }
    String label = labels(column).get(whole);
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
    int split = header.format == 117 ? 4 : header.format == 118 ? 2 : 3;
    Place place =
        new Place(
            StataInput.unsigned(bytes, at, split),
            StataInput.unsigned(bytes, at + split, 8 - split));
    in.require(
        longStrings.containsKey(place) || (place.column == 0 && place.row == 0),
        "a long string is not in it");
    return longStrings.getOrDefault(place, "");
  }

  private void readLongStrings() throws IOException {
    in.seek(header.strings);
    while (in.accept("GSO")) {
      Place place = new Place(in.unsigned(4), in.unsigned(header.format == 117 ? 4 : 8));
      in.skip(1);
      longStrings.put(place, in.text(in.unsigned(4)));
    }
    in.expect("</strls>");
  }

  /** Values that share a label get their numbers after it, so that they stay apart. */
  private void readLabelSet() throws IOException {
    long length = in.unsigned(4);
    String name = in.text(header.nameLength());
    in.skip(3);
    long count = in.unsigned(4);
    long textLength = in.unsigned(4);
    in.require(
        8 + 8 * count + textLength == length,
        "the labels " + Cells.quote(name) + " have the wrong length");
    ByteBuffer offsets = in.bytes(4 * count);
    ByteBuffer values = in.bytes(4 * count);
    ByteBuffer text = in.bytes(textLength);
    Map<Integer, String> labels = new HashMap<>();
    Map<String, Integer> uses = new HashMap<>();
    while (offsets.hasRemaining()) {
      int offset = offsets.getInt();
      in.require(offset >= 0 && offset < textLength, "a label lies outside its set");
      String label = in.text(text, offset, (int) Math.min(LONGEST_LABEL, textLength - offset));
      labels.put(values.getInt(), label);
      uses.merge(label, 1, Integer::sum);
    }
    labels.values().removeIf(String::isEmpty);
    labels.replaceAll(
        (value, label) -> uses.getOrDefault(label, 0) > 1 ? label + " (" + value + ")" : label);
    labelSets.put(name, labels);
  }
}
