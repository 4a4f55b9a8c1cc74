package org.saelab.tables.maps;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.saelab.tables.cells.Codes;

/** Turns the bytes and values in the files of maps and neighbours into codes and names. */
final class MapText {
  static final Charset WINDOWS = Charset.forName("windows-1252");

  private MapText() {}

  /** Decodes UTF-16 that has its byte order mark, or else UTF-8, or else Windows-1252. */
  static String decode(byte[] bytes) {
    boolean isWide = bytes.length > 1 && (bytes[0] & bytes[1] & 0xfe) == 0xfe;
    String text =
        decode(bytes, isWide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
            .orElseGet(() -> new String(bytes, WINDOWS));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Returns nothing if the bytes are not valid in the encoding. */
  static Optional<String> decode(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  static String tidy(String text) {
    return Codes.canonical(text).strip();
  }

  /** Writes a finite number as a code, so that 1001.000 is 1001. */
  static String number(BigDecimal value) {
    return value.doubleValue() == 0 ? "0" : value.stripTrailingZeros().toPlainString();
  }
}
