package org.saelab.results.folder;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Packs the columns of one block without loss. Many are constant, repeated or small counts. */
final class ColumnCodec {
  private static final byte CONSTANT = 0;
  private static final byte REPEAT = 1;
  private static final byte FLOATS = 2;
  private static final byte DOUBLES = 3;

  /** More values than any study has rows; it keeps a forged length from exhausting memory. */
  private static final int MOST_VALUES = 20_000_000;

  private final List<double[]> seen = new ArrayList<>();

  void write(DataOutputStream out, double[] column) throws IOException {
    out.writeInt(column.length);
    int earlier = 0;
    while (earlier < seen.size() && !Arrays.equals(seen.get(earlier), column)) {
      earlier++;
    }
    if (earlier < seen.size()) {
      out.writeByte(REPEAT);
      out.writeInt(earlier);
      return;
    }
    seen.add(column);
    boolean constant = column.length > 0;
    boolean narrow = true;
    for (int i = 0; i < column.length && (constant || narrow); i++) {
      constant &= Double.compare(column[i], column[0]) == 0;
      narrow &= (float) column[i] == column[i];
    }
    if (constant) {
      out.writeByte(CONSTANT);
      out.writeDouble(column[0]);
    } else if (narrow) {
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * column.length);
      for (double value : column) {
        bytes.putFloat((float) value);
      }
      out.writeByte(FLOATS);
      out.write(bytes.array());
    } else {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * column.length);
      bytes.asDoubleBuffer().put(column);
      out.writeByte(DOUBLES);
      out.write(bytes.array());
    }
  }

  double[] read(ByteBuffer in) {
    int length = in.getInt();
    byte kind = in.get();
    if (kind == REPEAT) {
      return seen.get(in.getInt());
    }
    if (length < 0 || length > MOST_VALUES) {
      throw new IllegalArgumentException("a column of " + length + " values");
    }
    double[] column = new double[length];
    switch (kind) {
      case CONSTANT -> Arrays.fill(column, in.getDouble());
      case FLOATS -> Arrays.setAll(column, i -> in.getFloat());
      case DOUBLES -> {
        in.asDoubleBuffer().get(column);
        in.position(in.position() + Double.BYTES * length);
      }
      default -> throw new IllegalArgumentException("a column of kind " + kind);
    }
    seen.add(column);
    return column;
  }
}
