package org.saelab.tables.spss;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.tables.source.BinaryInput;

/**
 * What the dictionary of a sav file says of one variable. Its texts are raw, and the dictionary's
 * later records add to it.
 */
final class SpssField {
  /** A stretch of a record. */
  record Segment(int offset, int width) {}

  final String shortName;

  /** The type of its display format. */
  final int format;

  /** Where it lies. A number has the width 0, and a text of over 255 bytes has several segments. */
  final List<Segment> segments = new ArrayList<>();

  final Set<Double> missingNumbers = new HashSet<>();
  final Set<String> missingTexts = new HashSet<>();
  String name;
  double lowestMissing = Double.NaN;
  double highestMissing = Double.NaN;
  Map<Double, String> numberLabels = Map.of();
  Map<String, String> textLabels = Map.of();

  SpssField(String shortName, int format, int offset, int width) {
    this.shortName = shortName;
    this.format = format;
    name = shortName;
    segments.add(new Segment(offset, width));
  }

  boolean isNumber() {
    return segments.get(0).width == 0;
  }

  /** Tells whether the user has declared a number missing, by itself or in a range. */
  boolean isMissing(double value) {
    return (value >= lowestMissing && value <= highestMissing)
        || (!missingNumbers.isEmpty() && missingNumbers.contains(value + 0.0));
  }

  /** Returns a record's text, or a blank if the user has declared it missing. */
  String raw(ByteBuffer record) {
    String text;
    if (segments.size() == 1) {
      text = BinaryInput.raw(record, segments.get(0).offset, segments.get(0).width);
    } else {
      ByteBuffer joined = ByteBuffer.allocate(segments.stream().mapToInt(Segment::width).sum());
      segments.forEach(segment -> joined.put(record.slice(segment.offset, segment.width)));
      text = BinaryInput.raw(joined, 0, joined.limit());
    }
    return missingTexts.contains(text) ? "" : text;
  }
}
