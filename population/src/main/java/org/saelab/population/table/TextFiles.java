package org.saelab.population.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;

/** Turns a file into text: size limit, gzip and character encoding. */
final class TextFiles {
  static final int MOST_MEGABYTES = 500;
  private static final int MOST_BYTES = MOST_MEGABYTES * 1_000_000;
  private static final int SNIFFED_BYTES = 4096;

  private TextFiles() {}

  static byte[] read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder; a table file is needed.");
    }
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw tooLarge(file.toString());
      }
      try (InputStream in = Files.newInputStream(file)) {
        return readLimited(in, file.toString());
      }
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": no such file.");
    } catch (AccessDeniedException e) {
      throw new InputException(file + ": no permission to read this file.");
    } catch (IOException e) {
      throw new InputException(file + ": cannot be read (" + e.getMessage() + ").");
    }
  }

  static String decode(
      byte[] stored, String name, @Nullable Charset declared, Consumer<String> warnings) {
    byte[] bytes = startsWith(stored, 0x1f, 0x8b) ? gunzip(stored, name) : stored;
    if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new InputException(
          name + ": this is an old or encrypted workbook. Save the table as xlsx or CSV.");
    }
    Charset marked = markedCharset(bytes);
    Charset known = marked != null ? marked : declared != null ? declared : unmarkedUtf16(bytes);
    String text = strictly(bytes, known == null ? StandardCharsets.UTF_8 : known);
    if (text == null && known != null) {
      throw new InputException(name + ": the bytes are not valid " + known + "; check --encoding.");
    }
    boolean guessed = text == null;
    if (text == null) {
      text = strictly(bytes, Charset.forName("windows-1252"));
    }
    if (text == null || text.indexOf('\0') >= 0) {
      throw new InputException(
          name + ": this is not text in a known encoding. If it is a table, give --encoding.");
    }
    if (guessed) {
      warnings.accept(
          name + " is not UTF-8, so it is read as Windows-1252; --encoding names another.");
    }
    int from = text.startsWith("\uFEFF") ? 1 : 0;
    // DOS programs end a file with Ctrl-Z.
    return text.substring(from, text.length() - (text.endsWith("\u001a") ? 1 : 0));
  }

  private static @Nullable String strictly(byte[] bytes, Charset charset) {
    String text = new String(bytes, charset);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  private static @Nullable Charset markedCharset(byte[] bytes) {
    if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      return StandardCharsets.UTF_8;
    }
    if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32");
    }
    boolean utf16 = startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff);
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

  private static byte[] gunzip(byte[] bytes, String name) {
    try {
      // Measure first, so that a file past the limit is refused without being held.
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        byte[] chunk = new byte[1 << 16];
        long size = 0;
        for (int read = 0; read >= 0; read = in.read(chunk)) {
          size += read;
          if (size > MOST_BYTES) {
            throw tooLarge(name);
          }
        }
      }
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        return in.readAllBytes();
      }
    } catch (IOException e) {
      throw new InputException(name + ": the gzip data is damaged or cut short.");
    }
  }

  private static byte[] readLimited(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw tooLarge(name);
    }
    return bytes;
  }

  static InputException tooLarge(String name) {
    return new InputException(name + ": larger than the limit of " + MOST_MEGABYTES + " MB.");
  }

  static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xff) == prefix[i]);
  }
}
