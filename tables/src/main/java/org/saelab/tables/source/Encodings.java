package org.saelab.tables.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;

/**
 * Finds the encoding of one text. Without a byte-order mark or the user's word it is UTF-8 if it is
 * valid as that, and otherwise Windows-1252.
 */
public final class Encodings {
  static final Charset WINDOWS = Charset.forName("windows-1252");

  public static final int SNIFFED_BYTES = 4096;

  private final String name;
  private final Consumer<String> warnings;

  /** What the start of the text or the user says. */
  private final @Nullable Charset stated;

  private @Nullable Charset found;

  public Encodings(
      byte[] start, String name, @Nullable Charset declared, Consumer<String> warnings) {
    this.name = name;
    this.warnings = warnings;
    Charset marked = marked(start);
    stated = marked != null ? marked : declared != null ? declared : unmarkedUtf16(start);
  }

  /**
   * Returns the text as UTF-8 if its encoding is stated, and otherwise as it is; without a
   * byte-order mark.
   */
  public InputStream recoded(InputStream in) throws IOException {
    InputStream recoded =
        stated == null || stated.equals(StandardCharsets.UTF_8)
            ? in
            : ReaderInputStream.builder()
                .setReader(new InputStreamReader(in, stated.newDecoder()))
                .setCharset(StandardCharsets.UTF_8)
                .get();
    PushbackInputStream text = new PushbackInputStream(recoded, 3);
    byte[] start = text.readNBytes(3);
    if (!StoredFile.startsWith(start, 0xef, 0xbb, 0xbf)) {
      text.unread(start);
    }
    return text;
  }

  /** Returns the encoding of a stretch of the recoded text. The first that is not ASCII decides. */
  public Charset of(byte[] bytes, int length) {
    if (found == null) {
      found =
          stated != null || isValid(bytes, length, StandardCharsets.UTF_8)
              ? StandardCharsets.UTF_8
              : WINDOWS;
      if (found.equals(WINDOWS) && isValid(bytes, length, WINDOWS)) {
        warnings.accept(assumed(name, WINDOWS));
      }
    }
    if (!isValid(bytes, length, found)) {
      throw stated != null
          ? notValid()
          : found.equals(WINDOWS)
              ? notText()
              : new InputException(
                  name
                      + ": the text starts as UTF-8, and goes on in another encoding; give"
                      + " --encoding.");
    }
    return found;
  }

  /** Returns the warning about a file whose encoding nobody has stated. */
  static String assumed(String file, Charset charset) {
    return "%s is not UTF-8, so it is read as %s; --encoding names another."
        .formatted(file, charset.name().replace("windows", "Windows"));
  }

  public InputException notValid() {
    return new InputException(name + ": the bytes are not valid " + stated + "; check --encoding.");
  }

  public InputException notText() {
    return new InputException(
        name
            + ": this is not text in a known encoding, or it has NUL characters. If it is a table,"
            + " give --encoding, or remove them.");
  }

  /** Decodes a piece of text, which may be cut short, by its own looks. */
  public static String guess(byte[] bytes, int length) {
    return new String(
        bytes,
        0,
        length,
        isValid(bytes, length, StandardCharsets.UTF_8) ? StandardCharsets.UTF_8 : WINDOWS);
  }

  private static boolean isValid(byte[] bytes, int length, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer text = ByteBuffer.wrap(bytes, 0, length);
    CharBuffer room = CharBuffer.allocate(Math.min(length + 2, SNIFFED_BYTES));
    CoderResult result = CoderResult.OVERFLOW;
    while (result.isOverflow()) {
      result = decoder.decode(text, room.clear(), true);
    }
    return !result.isError();
  }

  private static @Nullable Charset marked(byte[] bytes) {
    if (StoredFile.startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      return StandardCharsets.UTF_8;
    }
    if (StoredFile.startsWith(bytes, 0xff, 0xfe, 0, 0)
        || StoredFile.startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32");
    }
    boolean utf16 =
        StoredFile.startsWith(bytes, 0xff, 0xfe) || StoredFile.startsWith(bytes, 0xfe, 0xff);
    return utf16 ? StandardCharsets.UTF_16 : null;
  }

  /** Digits and separators in UTF-16 leave zeros in every other byte. */
  private static @Nullable Charset unmarkedUtf16(byte[] bytes) {
    int length = Math.min(bytes.length, SNIFFED_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= length / 8) {
      return null;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }
}
