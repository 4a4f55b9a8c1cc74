package org.saelab.tables.maps;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.saelab.population.InputException;
import org.saelab.tables.maps.MapFile.Content;

/**
 * Parses the polygons of a .shp file. After a header of 100 bytes, each record has its number and
 * length, and then a shape: its type, bounding box, counts of rings and of points, the first point
 * of each ring, and the points. The heights and measures that may follow are not needed. Lengths
 * and offsets are big-endian and count pairs of bytes; the shapes are little-endian.
 */
final class ShpReader {
  private static final int FILE_CODE = 9994;
  private static final int HEADER = 100;
  private static final int FILE_LENGTH_AT = 24;
  private static final int FILE_TYPE_AT = 32;

  /** The bytes before a record's shape, and those of an entry in the index. */
  private static final int RECORD_HEADER = 8;

  private static final int BOX_AT = 4;
  private static final int COUNTS_AT = 36;
  private static final int RINGS_AT = 44;
  private static final int POINT = 16;

  private static final int NULL_SHAPE = 0;

  /** Polygon, PolygonZ and PolygonM. */
  private static final List<Integer> POLYGONS = List.of(5, 15, 25);

  private static final List<Integer> POINTS = List.of(1, 8, 11, 18, 21, 28);
  private static final List<Integer> LINES = List.of(3, 13, 23);
  private static final int MULTIPATCH = 31;

  /** A bounding box may have been rounded by this share of its size. */
  private static final double BOX_SLACK = 0.01;

  private final Content file;
  private final ByteBuffer bytes;
  private final List<List<double[]>> shapes = new ArrayList<>();

  /** The bytes that no record has claimed, so that a damaged index cannot repeat a large one. */
  private long unclaimed;

  private ShpReader(Content file) {
    this.file = file;
    bytes = whole(file);
    unclaimed = (long) bytes.limit() - HEADER;
  }

  static boolean begins(byte[] bytes) {
    return bytes.length >= Integer.BYTES && ByteBuffer.wrap(bytes).getInt() == FILE_CODE;
  }

  /**
   * Returns each record's rings, of which a null shape has none.
   *
   * @param index the .shx file. An editor leaves old shapes in the .shp, which only the index
   *     skips.
   */
  static List<List<double[]>> read(Content shp, Optional<Content> index) {
    ShpReader reader = new ShpReader(shp);
    reader.requirePolygons();
    if (index.isPresent()) {
      reader.readIndexed(index.get());
    } else {
      for (long at = HEADER; at < reader.bytes.limit(); ) {
        at += reader.readRecord(at);
      }
    }
    return reader.shapes;
  }

  /** Returns the bytes of a .shp or .shx, up to the length that its header gives. */
  private static ByteBuffer whole(Content file) {
    ByteBuffer bytes = ByteBuffer.wrap(file.bytes());
    if (bytes.limit() >= Integer.BYTES && !begins(file.bytes())) {
      throw file.refusal("this is damaged, or no part of a shapefile, as it does not begin as one");
    }
    file.requireHeader(HEADER);
    long length = 2L * bytes.getInt(FILE_LENGTH_AT);
    file.requireLength(length, HEADER);
    return bytes.limit((int) length);
  }

  private void requirePolygons() {
    int type = Integer.reverseBytes(bytes.getInt(FILE_TYPE_AT));
    if (POINTS.contains(type) || LINES.contains(type) || type == MULTIPATCH) {
      String kind = POINTS.contains(type) ? "points" : LINES.contains(type) ? "lines" : "surfaces";
      throw file.refusal("this is a shapefile of " + kind + ", and areas need polygons");
    }
  }

  private void readIndexed(Content index) {
    ByteBuffer entries = whole(index);
    for (int at = HEADER; at + RECORD_HEADER <= entries.limit(); at += RECORD_HEADER) {
      long start = 2L * entries.getInt(at);
      if (start < HEADER || start + RECORD_HEADER > bytes.limit()) {
        throw index.refusal(
            "the index puts shape %s outside %s. One of them is damaged, or they are not of one shapefile"
                .formatted(shapes.size() + 1, file.name()));
      }
      readRecord(start);
    }
  }

  /** Adds a record's shape, and returns the bytes that the record takes. */
  private long readRecord(long start) {
    long room = Math.min(unclaimed, bytes.limit() - start) - RECORD_HEADER;
    long length = room < 0 ? 0 : 2L * bytes.getInt((int) start + Integer.BYTES);
    if (length < Integer.BYTES || length > room) {
      throw damaged("its length does not fit the file");
    }
    unclaimed -= RECORD_HEADER + length;
    ByteBuffer shape =
        bytes.slice((int) start + RECORD_HEADER, (int) length).order(ByteOrder.LITTLE_ENDIAN);
    shapes.add(shape.getInt(0) == NULL_SHAPE ? List.of() : rings(shape));
    return RECORD_HEADER + length;
  }

  private List<double[]> rings(ByteBuffer shape) {
    if (!POLYGONS.contains(shape.getInt(0)) || shape.limit() < RINGS_AT) {
      throw damaged("it is no polygon");
    }
    int ringCount = shape.getInt(COUNTS_AT);
    int pointCount = shape.getInt(COUNTS_AT + Integer.BYTES);
    long pointsAt = RINGS_AT + (long) Integer.BYTES * ringCount;
    if (ringCount < Math.min(1, pointCount)
        || pointCount < 0
        || pointsAt + (long) POINT * pointCount > shape.limit()) {
      throw damaged("its counts of rings and points do not fit its length");
    }
    Envelope box = box(shape);
    List<double[]> rings = new ArrayList<>();
    for (int r = 0; r < ringCount; r++) {
      int first = shape.getInt(RINGS_AT + Integer.BYTES * r);
      int end = r + 1 < ringCount ? shape.getInt(RINGS_AT + Integer.BYTES * (r + 1)) : pointCount;
      if ((r == 0 && first != 0) || end < first || end > pointCount) {
        throw damaged("its rings are not in order");
      }
      double[] ring = new double[2 * (end - first)];
      shape.position((int) pointsAt + POINT * first).asDoubleBuffer().get(ring);
      requireWithin(ring, box);
      if (ring.length > 0) {
        rings.add(ring);
      }
    }
    return rings;
  }

  /** Returns where a shape's points may lie: anywhere, if its writer left the box empty. */
  private static Envelope box(ByteBuffer shape) {
    double[] ends = new double[4];
    shape.position(BOX_AT).asDoubleBuffer().get(ends);
    Envelope box = new Envelope(ends[0], ends[2], ends[1], ends[3]);
    box.expandBy(box.getDiameter() > 0 ? BOX_SLACK * box.getDiameter() : Double.MAX_VALUE);
    return box;
  }

  private void requireWithin(double[] ring, Envelope box) {
    for (int at = 0; at < ring.length; at += 2) {
      if (!Rings.isCoordinate(ring[at])
          || !Rings.isCoordinate(ring[at + 1])
          || !box.contains(ring[at], ring[at + 1])) {
        throw damaged("a point lies outside its bounding box, or is not a pair of numbers");
      }
    }
  }

  private InputException damaged(String cause) {
    return file.refusal("shape " + (shapes.size() + 1) + " is damaged: " + cause);
  }
}
