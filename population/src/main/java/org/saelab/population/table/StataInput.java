package org.saelab.population.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.IOUtils;

/** Reads the fields of a dta file, and refuses any that reach past its end. */
final class StataInput {
  final long size;
  ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  /** Whether the parts have tags around them, as they do from format 117 on. */
  boolean hasTags;

  private final SeekableByteChannel channel;
  private final Opening opening;

  StataInput(SeekableByteChannel channel, Opening opening) throws IOException {
    this.channel = channel;
    this.opening = opening;
    size = channel.size();
  }

  void require(boolean holds, String otherwise) {
    if (!holds) {
      throw opening.refusal("the dta is damaged or cut short: " + otherwise);
    }
  }

  long position() throws IOException {
    return channel.position();
  }

  void seek(long place) throws IOException {
    require(place >= 0 && place <= size, "a part of it lies past its end");
    channel.position(place);
  }

  void skip(long length) throws IOException {
    seek(position() + length);
  }

  ByteBuffer bytes(long length) throws IOException {
    require(length >= 0 && length <= size - position(), "a part of it lies past its end");
    StoredFile.requireHoldable(length, opening.name());
    ByteBuffer bytes = ByteBuffer.allocate((int) length).order(order);
    IOUtils.readFully(channel, bytes);
    return bytes.flip();
  }

  long unsigned(int length) throws IOException {
    return unsigned(bytes(length), 0, length);
  }

  static long unsigned(ByteBuffer bytes, int from, int length) {
    long value = 0;
    for (int i = 0; i < length; i++) {
      value =
          value << 8
              | (bytes.get(from + (bytes.order() == ByteOrder.BIG_ENDIAN ? i : length - 1 - i))
                  & 0xff);
    }
    return value;
  }

  long tagged(String tag, int length) throws IOException {
    expect("<" + tag + ">");
    long value = unsigned(length);
    expect("</" + tag + ">");
    return value;
  }

  String text(long length) throws IOException {
    return text(bytes(length), 0, (int) length);
  }

  /** Decodes a field up to its first zero. Formats before 118 do not say what their encoding is. */
  String text(ByteBuffer bytes, int from, int room) {
    int end = from;
    while (end < from + room && bytes.get(end) != 0) {
      end++;
    }
    byte[] text = new byte[end - from];
    bytes.get(from, text);
    Charset declared = opening.options().encoding();
    return Cells.trim(
        declared == null ? Encodings.guess(text, text.length) : new String(text, declared));
  }

  /** Passes over tags, if the format has them. */
  void expect(String tags) throws IOException {
    require(!hasTags || accept(tags), tags + " is not where it should be");
  }

  /** Passes over a text if it comes next, and tells whether it did. */
  boolean accept(String text) throws IOException {
    long start = position();
    if (size - start >= text.length()
        && bytes(text.length()).equals(StandardCharsets.US_ASCII.encode(text))) {
      return true;
    }
    seek(start);
    return false;
  }
}
