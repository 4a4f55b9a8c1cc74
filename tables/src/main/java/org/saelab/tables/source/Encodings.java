package org.saelab.tables.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Turns bytes into text, for every format. Text whose encoding nobody states is UTF-8 if it is
 * valid as that, and otherwise Windows-1252. No detector can take that rule's place: ICU4J's takes
 * Western text with few accents for Central European, and juniversalchardet names no encoding for
 * some such text, misses UTF-16 without a byte-order mark, and must see a late accent before the
 * first row is read.
 */
public final class Encodings {
  public static final Charset WINDOWS = Charset.forName("windows-1252");

  /** The bytes at the start of a text that show whether it is UTF-16. */
  static final int START = 4096;

  private Encodings() {}

  /** Returns the encoding of a name; null if Java has none. */
  public static @Nullable Charset named(@Nullable String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** Returns the encoding by the byte-order mark, --encoding or the zeros of UTF-16. */
  static @Nullable Charset stated(byte[] bytes, @Nullable Charset declared) {
    Charset marked = named(UniversalDetector.detectCharsetFromBOM(bytes));
    if (marked != null || declared != null) {
      return marked != null ? marked : declared;
    }
    // Digits and separators in UTF-16 leave zeros in every other byte.
    int length = Math.min(bytes.length, START);
    int evenZeros = 0;
    for (int i = 0; i < length; i++) {
      evenZeros += bytes[i] != 0 ? 0 : i % 2 == 0 ? 1 : -1;
    }
    return Math.abs(evenZeros) <= length / 8 ? null : evenZeros > 0 ? UTF_16BE : UTF_16LE;
  }

  static Charset unstated(byte[] bytes, int length) {
    return ifValid(bytes, length, UTF_8) != null ? UTF_8 : WINDOWS;
  }

  /** Decodes a whole file, without its byte-order mark. */
  public static String decode(byte[] bytes) {
    Charset charset =
        Objects.requireNonNullElseGet(stated(bytes, null), () -> unstated(bytes, bytes.length));
    return decode(bytes, charset).replaceFirst("^\uFEFF", "");
  }

  /** Shows a byte that the encoding lacks as \xNN, so that two codes never become one. */
  public static String decode(byte[] bytes, Charset charset) {
    String valid = ifValid(bytes, bytes.length, charset);
    if (valid != null) {
      return valid;
    }
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(4 * bytes.length);
    while (decoder.decode(rest, text, true).isError()) {
      text.put("\\x%02X".formatted(rest.get()));
    }
    return text.flip().toString();
  }

  /** Decodes the first bytes; null if they are not valid in the encoding. */
  public static @Nullable String ifValid(byte[] bytes, int length, Charset charset) {
    String text = new String(bytes, 0, length, charset);
    // Java puts U+FFFD for bytes that are not valid, but the text may really have it.
    boolean isValid =
        text.indexOf('\ufffd') < 0
            || (charset.canEncode()
                && Arrays.equals(text.getBytes(charset), Arrays.copyOf(bytes, length)));
    return isValid ? text : null;
  }

  /** Ends the warning about a file whose encoding nobody has stated. */
  static String assumed(Charset charset) {
    return " is not UTF-8, so it is read as %s; --encoding names another."
        .formatted(charset.name().replace("windows", "Windows"));
  }
}
