package org.saelab.tables.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.tables.cells.ReadContext;

/**
 * Reads a text file in chunks of whole lines, and refuses bytes that are not valid. If no encoding
 * is stated, the first chunk that is not ASCII decides it by the rule of {@link Encodings}.
 */
public final class TextInput implements Closeable {
  public static final int MOST_ROW_BYTES = 32_000_000;
  public static final String TOO_LONG = "a row is longer than the limit of 32 MB";

  /** The file's bytes; those of a stated encoding are recoded as UTF-8. */
  private final InputStream in;

  private final ReadContext context;
  private final @Nullable Charset stated;
  private @Nullable Charset found;

  /** Starts with the {@link #rest} bytes of a line that the last chunk did not finish. */
  private byte[] bytes = new byte[0];

  private int rest;

  private boolean hasStarted;
  private boolean hasEnded;

  public TextInput(InputStream stored, ReadContext context) throws IOException {
    this.context = context;
    PushbackInputStream raw = new PushbackInputStream(stored, Encodings.START);
    byte[] start = raw.readNBytes(Encodings.START);
    raw.unread(start);
    stated = Encodings.stated(start, context.options().encoding());
    found = stated == null ? null : UTF_8;
    in =
        stated == null || stated.equals(UTF_8)
            ? raw
            : ReaderInputStream.builder()
                .setReader(new InputStreamReader(raw, stated.newDecoder()))
                .setCharset(UTF_8)
                .get();
  }

  public boolean hasEnded() {
    return hasEnded;
  }

  /** Reads so many more bytes, and returns the lines that they finish. */
  public String lines(int size) throws IOException {
    if (hasEnded) {
      return "";
    }
    if (rest > MOST_ROW_BYTES) {
      throw context.refusal(TOO_LONG);
    }
    bytes = ByteArrays.grow(bytes, rest + size, rest);
    int length;
    try {
      length = rest + in.readNBytes(bytes, rest, size);
    } catch (CharacterCodingException e) {
      throw notValid();
    }
    hasEnded = length < rest + size;
    // DOS programs end a file with Ctrl-Z.
    int end = hasEnded && length > 0 && bytes[length - 1] == 0x1a ? length - 1 : length;
    // A carriage return that is the last byte may yet be followed by a line feed.
    while (!hasEnded
        && end > 0
        && bytes[end - 1] != '\n'
        && (bytes[end - 1] != '\r' || end == length)) {
      end--;
    }
    String text = decode(end);
    rest = length - end;
    System.arraycopy(bytes, end, bytes, 0, rest);
    boolean isMarked = !hasStarted && text.startsWith("\uFEFF");
    hasStarted |= end > 0;
    return isMarked ? text.substring(1) : text;
  }

  private String decode(int length) {
    String text = Encodings.ifValid(bytes, length, found == null ? UTF_8 : found);
    if (found == null && (text == null || text.length() < length)) {
      found = Encodings.unstated(bytes, length);
      text = Encodings.ifValid(bytes, length, found);
      if (text != null && !found.equals(UTF_8)) {
        context.warn(Encodings.assumed(found));
      }
    }
    if (text == null && UTF_8.equals(found)) {
      throw notValid();
    }
    if (text == null || text.indexOf('\0') >= 0) {
      throw context.refusal(
          "this is not text in a known encoding, or it has NUL characters. If it is a table, give"
              + " --encoding, or remove them");
    }
    return text;
  }

  private InputException notValid() {
    return context.refusal(
        stated != null
            ? "the bytes are not valid " + stated + "; check --encoding"
            : "the text starts as UTF-8, and goes on in another encoding; give --encoding");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
