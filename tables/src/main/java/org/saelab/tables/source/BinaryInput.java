package org.saelab.tables.source;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.IOUtils;
import org.saelab.population.InputException;
import org.saelab.tables.cells.ReadContext;

/** Reads the fields of a binary file, and refuses any that reach past its end. */
public class BinaryInput implements Closeable {
  public final long size;
  public final ReadContext context;

  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  private final StoredFile file;
  private final SeekableByteChannel channel;

  /** What messages call the format. */
  private final String format;

  public BinaryInput(StoredFile file, ReadContext context, String format) throws IOException {
    this.file = file;
    this.context = context;
    this.format = format;
    channel = file.channel();
    size = channel.size();
  }

  public ByteOrder order() {
    return order;
  }

  public void setBigEndian(boolean isBigEndian) {
    order = isBigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  public InputException damaged(String cause) {
    return context.refusal("the " + format + " is damaged or cut short: " + cause);
  }

  public void require(boolean holds, String otherwise) {
    if (!holds) {
      throw damaged(otherwise);
    }
  }

  public long position() throws IOException {
    return channel.position();
  }

  public void seek(long place) throws IOException {
    require(place >= 0 && place <= size, "a part of it lies past its end");
    channel.position(place);
  }

  public void skip(long length) throws IOException {
    seek(position() + length);
  }

  public void reportProgress() throws IOException {
    file.reached((double) position() / size);
  }

  public ByteBuffer bytes(long length) throws IOException {
    require(length >= 0 && length <= size - position(), "a part of it lies past its end");
    StoredFile.requireHoldable(length, context.name());
    ByteBuffer bytes = ByteBuffer.allocate((int) length).order(order);
    IOUtils.readFully(channel, bytes);
    return bytes.flip();
  }

  public long unsigned(int length) throws IOException {
    return unsigned(bytes(length), 0, length);
  }

  public static long unsigned(ByteBuffer bytes, int from, int length) {
    long value = 0;
    for (int i = 0; i < length; i++) {
      int at = from + (bytes.order() == ByteOrder.BIG_ENDIAN ? i : length - 1 - i);
      value = value << 8 | (bytes.get(at) & 0xff);
    }
    return value;
  }

  public String raw(long length) throws IOException {
    return raw(bytes(length), 0, (int) length);
  }

  /**
   * Returns a field of text up to its first zero, without the spaces that pad it. The text is raw:
   * it has a character for each byte, until a {@link FieldDecoder} decodes it.
   */
  public static String raw(ByteBuffer bytes, int from, int room) {
    int end = from;
    while (end < from + room && bytes.get(end) != 0) {
      end++;
    }
    while (end > from && bytes.get(end - 1) == ' ') {
      end--;
    }
    return new String(
        bytes.array(), bytes.arrayOffset() + from, end - from, StandardCharsets.ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
