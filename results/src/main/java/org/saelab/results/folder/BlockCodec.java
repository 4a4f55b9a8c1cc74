package org.saelab.results.folder;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.saelab.results.measure.Tally;

/**
 * The bytes of a saved block: a mark, a key that says which replicates of which study it holds, the
 * tally of each estimator, and a CRC-32C of all that.
 */
public final class BlockCodec {
  private static final int MARK = 0x53414531; // "SAE1"

  private BlockCodec() {}

  public static byte[] encode(String key, Map<String, Tally> tallies) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(1 << 12);
    DataOutputStream out = new DataOutputStream(bytes);
    ColumnCodec codec = new ColumnCodec();
    try {
      out.writeInt(MARK);
      writeText(out, key);
      out.writeInt(tallies.size());
      for (Map.Entry<String, Tally> entry : tallies.entrySet()) {
        writeText(out, entry.getKey());
        writeTally(out, entry.getValue(), codec);
      }
      out.writeInt(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] block = bytes.toByteArray();
    ByteBuffer.wrap(block).putInt(block.length - Integer.BYTES, checksum(block));
    return block;
  }

  /**
   * Returns the tallies by estimator; none if the block is sound but has another key.
   *
   * @throws IllegalArgumentException if the bytes are damaged
   */
  public static Map<String, Tally> decode(byte[] block, String key, int cells) {
    ByteBuffer in = ByteBuffer.wrap(block);
    Map<String, Tally> tallies = new LinkedHashMap<>();
    try {
      if (in.getInt() != MARK || in.getInt(block.length - Integer.BYTES) != checksum(block)) {
        throw new IllegalArgumentException("the checksum is wrong");
      }
      if (readText(in).equals(key)) {
        ColumnCodec codec = new ColumnCodec();
        for (int left = in.getInt(); left > 0; left--) {
          tallies.put(readText(in), readTally(in, cells, codec));
        }
      }
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("the block is cut short", e);
    }
    return tallies;
  }

  private static void writeTally(DataOutputStream out, Tally tally, ColumnCodec codec)
      throws IOException {
    out.writeInt(tally.fits());
    out.writeLong(tally.nanoseconds());
    writeColumns(out, tally.sums(), codec);
    out.writeInt(tally.failures().size());
    for (Tally.Failure failure : tally.failures()) {
      out.writeInt(failure.replicate());
      writeText(out, failure.cause());
    }
    out.writeInt(tally.examples().size());
    for (Tally.Example example : tally.examples()) {
      out.writeInt(example.replicate());
      writeColumns(out, example.columns(), codec);
    }
  }

  private static Tally readTally(ByteBuffer in, int cells, ColumnCodec codec) {
    Tally tally = new Tally(cells);
    int fits = in.getInt();
    tally.addTime(in.getLong());
    Map<String, double[]> sums = readColumns(in, codec);
    if (sums.values().stream().anyMatch(column -> column.length != cells)) {
      throw new IllegalArgumentException("the block has another number of cells");
    }
    tally.addSums(fits, sums);
    for (int left = in.getInt(); left > 0; left--) {
      tally.fail(in.getInt(), readText(in));
    }
    for (int left = in.getInt(); left > 0; left--) {
      tally.keep(new Tally.Example(in.getInt(), readColumns(in, codec)));
    }
    return tally;
  }

  private static void writeColumns(
      DataOutputStream out, Map<String, double[]> columns, ColumnCodec codec) throws IOException {
    out.writeInt(columns.size());
    for (Map.Entry<String, double[]> entry : columns.entrySet()) {
      writeText(out, entry.getKey());
      codec.write(out, entry.getValue());
    }
  }

  private static Map<String, double[]> readColumns(ByteBuffer in, ColumnCodec codec) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      columns.put(readText(in), codec.read(in));
    }
    return columns;
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String readText(ByteBuffer in) {
    int length = in.getInt();
    Objects.checkFromIndexSize(in.position(), length, in.limit());
    byte[] bytes = new byte[length];
    in.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static int checksum(byte[] block) {
    CRC32C crc = new CRC32C();
    crc.update(block, 0, block.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
