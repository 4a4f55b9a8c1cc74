package org.saelab.tables.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.List;
import org.saelab.tables.cells.Opening;
import org.saelab.tables.cells.ReadOptions;

/** Reads the small files that are text and no table: study files and scripts. */
public final class TextFiles {
  private TextFiles() {}

  public static String read(Path file, int mostBytes) {
    Opening opening =
        new Opening(
            file.toString(),
            ReadOptions.DETECT,
            "",
            List.of(),
            true,
            /* isJoined= */ false,
            warning -> {});
    StoredFile stored = StoredFile.of(file);
    try {
      byte[] bytes = limited(stored::open, mostBytes, opening);
      if (StoredFile.startsWith(bytes, 0x1f, 0x8b)) {
        bytes = limited(Archives.gzip(stored, opening), mostBytes, opening);
      }
      return decode(bytes, opening);
    } catch (IOException e) {
      throw StoredFile.unreadable(opening.name(), e);
    }
  }

  private static byte[] limited(Archives.Packed file, int mostBytes, Opening opening)
      throws IOException {
    try (InputStream in = file.open()) {
      byte[] bytes = in.readNBytes(mostBytes);
      if (in.read() >= 0) {
        throw opening.refusal("larger than the limit of " + mostBytes + " bytes");
      }
      return bytes;
    }
  }

  private static String decode(byte[] stored, Opening opening) throws IOException {
    Encodings encodings = new Encodings(stored, opening.name(), null, opening.warnings());
    byte[] bytes;
    try {
      bytes = encodings.recoded(new ByteArrayInputStream(stored)).readAllBytes();
    } catch (CharacterCodingException e) {
      throw encodings.notValid();
    }
    String text = new String(bytes, encodings.of(bytes, bytes.length));
    if (text.indexOf('\0') >= 0) {
      throw encodings.notText();
    }
    return text.endsWith("\u001a") ? text.substring(0, text.length() - 1) : text;
  }
}
