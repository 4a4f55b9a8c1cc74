package org.saelab.tables.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Opening;
import org.saelab.tables.source.Encodings;

/** Cuts a stream of delimited text into runs of whole rows, and finds their encoding. */
final class TextChunks {
  /** Small enough to stay in a core's cache while it is split and read. */
  static final int USUAL_BYTES = 1 << 18;

  private static final int MOST_ROW_MEGABYTES = 32;

  /**
   * Whole rows, the last of which has its line end too.
   *
   * @param lines the number of line ends
   */
  record Chunk(byte[] bytes, int length, int firstLine, int lines, Charset charset) {}

  private final InputStream in;
  private final char separator;
  private final Opening opening;
  private final Encodings encodings;
  private final int size;
  private byte[] rest = new byte[0];
  private boolean ended;
  private long line = 1;

  // What the last scan found: where its last whole row ends, and the lines up to there.
  private int cut;
  private int lines;
  private boolean isAscii;

  /** Takes the bytes of a chunk, which must be more than the text has if it is to be one chunk. */
  TextChunks(InputStream in, char separator, int size, Encodings encodings, Opening opening) {
    this.in = in;
    this.separator = separator;
    this.size = size;
    this.encodings = encodings;
    this.opening = opening;
  }

  @Nullable Chunk next() throws IOException {
    if (ended) {
      return null;
    }
    byte[] bytes = Arrays.copyOf(rest, rest.length + size + ByteWords.PADDING);
    int length = fill(bytes, rest.length);
    while (!ended && (cut == 0 || opening.whole())) {
      if (cut == 0 && length > MOST_ROW_MEGABYTES * 1_000_000) {
        throw opening.refusal(
            line,
            "a quotation mark is never closed, or the row is longer than the limit of "
                + MOST_ROW_MEGABYTES
                + " MB");
      }
      bytes = Arrays.copyOf(bytes, 2 * length + ByteWords.PADDING);
      length = fill(bytes, length);
    }
    if (ended && cut < length) {
      throw opening.refusal(line + lines, "a quotation mark is never closed");
    }
    if (line + lines > Integer.MAX_VALUE) {
      throw opening.refusal("more than the limit of " + Integer.MAX_VALUE + " rows");
    }
    rest = Arrays.copyOfRange(bytes, cut, length);
    Chunk chunk =
        new Chunk(
            bytes,
            cut,
            (int) line,
            lines,
            isAscii ? StandardCharsets.ISO_8859_1 : encodings.of(bytes, cut));
    line += lines;
    return chunk;
  }

  private int fill(byte[] bytes, int from) throws IOException {
    int room = bytes.length - ByteWords.PADDING;
    int length = from + in.readNBytes(bytes, from, room - from);
    ended = length < room;
    if (ended) {
      // DOS programs end a file with Ctrl-Z.
      length -= length > 0 && bytes[length - 1] == 0x1a ? 1 : 0;
      bytes[length++] = '\n';
    }
    scan(bytes, length);
    return length;
  }

  private void scan(byte[] bytes, int length) {
    long separators = separator * ByteWords.ONES;
    long highBits = 0;
    int seen = 0;
    cut = 0;
    lines = 0;
    int at = 0;
    while (at < length) {
      long word = ByteWords.at(bytes, at);
      long special = ByteWords.special(word) & ~ByteWords.equal(word, separators);
      highBits |= word;
      if (special == 0) {
        at = separator == '\t' ? at + Long.BYTES : afterOrdinary(bytes, at + Long.BYTES, length);
        continue;
      }
      at += ByteWords.first(special);
      if (bytes[at] == '"' && Quotes.opens(bytes, at, separator)) {
        int close = Quotes.close(bytes, at, length);
        seen += Quotes.lineEnds(bytes, at, close);
        highBits |= highBitsOfQuoted(bytes, at, close);
        at = close;
      } else if (endsLine(bytes, at, length)) {
        cut = at + 1;
        lines = ++seen;
      } else if (bytes[at] == 0 && at < length) {
        throw encodings.notText();
      }
      at++;
    }
    isAscii = (highBits & ByteWords.MARKS) == 0;
  }

  /** Passes over stretches of four words that hold only ASCII above the quotation mark. */
  private static int afterOrdinary(byte[] bytes, int from, int length) {
    long lowest = ('"' + 1) * ByteWords.ONES;
    int at = from;
    for (; at + 4 * Long.BYTES <= length; at += 4 * Long.BYTES) {
      long marks = 0;
      for (int word = 0; word < 4; word++) {
        long bits = ByteWords.at(bytes, at + word * Long.BYTES);
        marks |= (bits - lowest) | bits;
      }
      if ((marks & ByteWords.MARKS) != 0) {
        break;
      }
    }
    return at;
  }

  /** A carriage return that is the last byte may yet be followed by a line feed. */
  private static boolean endsLine(byte[] bytes, int at, int length) {
    return bytes[at] == '\n' || (bytes[at] == '\r' && at + 1 < length && bytes[at + 1] != '\n');
  }

  private long highBitsOfQuoted(byte[] bytes, int from, int to) {
    long bits = 0;
    for (int at = from; at < to; at++) {
      if (bytes[at] == 0) {
        throw encodings.notText();
      }
      bits |= bytes[at];
    }
    return bits;
  }
}
