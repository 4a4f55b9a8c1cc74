package org.saelab.tables.spss;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.source.BinaryInput;
import org.saelab.tables.source.RecordSource;

/**
 * The rows of a sav or zsav file. Compressed rows come as groups of eight codes, one for each slot,
 * and each group is followed by the slots that no code can stand for. A zsav has the same bytes in
 * blocks that zlib has packed.
 */
final class SpssRecords implements RecordSource.Records {
  // The codes that do not stand for a small whole number.
  private static final int PADDING = 0;
  private static final int END = 252;
  private static final int FOLLOWS = 253;
  private static final int SPACES = 254;
  private static final int MISSING = 255;

  private static final int CHUNK = 1 << 16;

  /** SPSS's own blocks have 4 MB. */
  private static final int MOST_BLOCK_BYTES = 1 << 26;

  private final BinaryInput in;
  private final SpssDictionary dictionary;
  private final ByteBuffer record;
  private final ByteBuffer codes = ByteBuffer.allocate(SpssDictionary.SLOT).limit(0);

  /** The entries of the blocks that a zsav has left. */
  private ByteBuffer blocks = ByteBuffer.allocate(0);

  private ByteBuffer chunk = ByteBuffer.allocate(0);
  private long given;
  private boolean hasEnded;

  SpssRecords(BinaryInput in, SpssDictionary dictionary) throws IOException {
    this.in = in;
    this.dictionary = dictionary;
    record = ByteBuffer.allocate(dictionary.rowLength).order(in.order());
    in.seek(dictionary.data);
    if (dictionary.compression == SpssDictionary.ZLIB) {
      ByteBuffer header = in.bytes(24);
      in.seek(header.getLong(8));
      blocks = in.bytes(24L * in.bytes(24).getInt(20));
    }
  }

  @Override
  public @Nullable ByteBuffer next() throws IOException {
    if (hasEnded || (given > 0 && given == dictionary.rows)) {
      return null;
    }
    record.clear();
    hasEnded =
        dictionary.compression == SpssDictionary.PLAIN
            ? !take(record, record.limit())
            : !unpackRecord();
    if (hasEnded && (record.position() > 0 || given < dictionary.rows)) {
      String of = dictionary.rows > 0 ? " of " + dictionary.rows : "";
      throw in.damaged("it ends in row " + (given + 1) + of);
    }
    given++;
    return hasEnded ? null : record;
  }

  /** Fills the record, and tells whether the file had enough for it. */
  private boolean unpackRecord() throws IOException {
    while (record.hasRemaining()) {
      if (!codes.hasRemaining()) {
        if (!take(codes.clear(), codes.capacity())) {
          in.require(codes.position() == 0, "it ends inside a row");
          return false;
        }
        codes.flip();
      }
      int code = codes.get() & 0xff;
      switch (code) {
        case PADDING -> {}
        case END -> {
          return false;
        }
        case FOLLOWS -> in.require(take(record, SpssDictionary.SLOT), "it ends inside a row");
        case SPACES -> record.putLong(0x2020202020202020L);
        case MISSING -> record.putDouble(dictionary.systemMissing);
        default -> record.putDouble(code - dictionary.bias);
      }
    }
    return true;
  }

  /** Moves the next bytes to a buffer, and tells whether there were so many. */
  private boolean take(ByteBuffer into, int length) throws IOException {
    for (int left = length; left > 0; ) {
      if (!chunk.hasRemaining()) {
        chunk =
            dictionary.compression == SpssDictionary.ZLIB
                ? inflateBlock()
                : in.bytes(Math.min(CHUNK, in.size - in.position()));
      }
      int count = Math.min(left, chunk.remaining());
      if (count == 0) {
        return false;
      }
      into.put(chunk.array(), chunk.position(), count);
      chunk.position(chunk.position() + count);
      left -= count;
    }
    return true;
  }

  /** A block's entry has its place unpacked and packed, and then its length in those two states. */
  private ByteBuffer inflateBlock() throws IOException {
    if (!blocks.hasRemaining()) {
      return ByteBuffer.allocate(0);
    }
    blocks.getLong();
    in.seek(blocks.getLong());
    int length = blocks.getInt();
    in.require(length >= 0 && length <= MOST_BLOCK_BYTES, "a block has an impossible length");
    byte[] packed = in.bytes(blocks.getInt()).array();
    try (InputStream block = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      byte[] bytes = block.readNBytes(length + 1);
      in.require(bytes.length == length, "a block has the wrong length");
      return ByteBuffer.wrap(bytes);
    } catch (IOException e) {
      throw in.damaged("a block cannot be unpacked");
    }
  }
}
