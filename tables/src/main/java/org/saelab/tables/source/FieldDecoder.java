package org.saelab.tables.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.ReadContext;

/**
 * Decodes the text of one Stata, SAS or SPSS file. The encoding is the one that the file states.
 * Where it states none, its source first offers a sample of its texts, and the encoding is UTF-8 if
 * they are valid as that, or else the user's, or else a guess. Different bytes never give the same
 * text, which would merge two domains: a byte that the encoding lacks shows as \xNN.
 *
 * <p>Threads may share it once the sample is taken.
 */
public final class FieldDecoder {
  private static final int SAMPLED_TEXTS = 1000;

  /** Latin scripts have a few accents in a word. Other scripts have hardly any ASCII. */
  private static final Pattern OTHER_SCRIPT = Pattern.compile("[\\x80-\\xff]{4}");

  private final ReadContext context;
  private final @Nullable Charset stated;
  private final Set<String> sample = new LinkedHashSet<>();
  private @Nullable Charset legacy;
  private boolean isSampleUtf8 = true;

  /**
   * Programs often state their default for text that is in another code page, so --encoding
   * overrules a main table's. It never overrules UTF-8, which the bytes themselves confirm.
   */
  public FieldDecoder(@Nullable Charset ofFile, ReadContext context) {
    this.context = context;
    boolean isOverruled =
        context.options().encoding() != null
            && !context.isJoined()
            && !StandardCharsets.UTF_8.equals(ofFile);
    stated = isOverruled || StandardCharsets.US_ASCII.equals(ofFile) ? null : ofFile;
  }

  public boolean wantsSample() {
    return stated == null && sample.size() < SAMPLED_TEXTS;
  }

  public void sample(String raw) {
    if (wantsSample() && !isAscii(raw) && sample.add(raw)) {
      isSampleUtf8 &= asUtf8(raw) != null;
    }
  }

  /** Samples some fields of a file's records, for as long as more texts are wanted. */
  public <F> void sample(
      RecordSource.Records records, List<F> fields, BiFunction<F, ByteBuffer, String> raw)
      throws IOException {
    ByteBuffer record;
    while (!fields.isEmpty() && wantsSample() && (record = records.next()) != null) {
      for (F field : fields) {
        sample(raw.apply(field, record));
      }
    }
  }

  public String decode(String raw) {
    if (stated != null && !stated.equals(StandardCharsets.UTF_8)) {
      return Cells.trim(decode(raw, stated));
    }
    String text = isAscii(raw) ? raw : isSampleUtf8 ? asUtf8(raw) : null;
    return Cells.trim(text != null ? text : decode(raw, legacy()));
  }

  private String decode(String raw, Charset charset) {
    byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
    String valid = Encodings.ifValid(bytes, bytes.length, charset);
    if (valid != null) {
      return valid;
    }
    context.warn(
        " has bytes that are not valid %s, and are shown as \\xNN; --encoding names another."
            .formatted(charset));
    return Encodings.decode(bytes, charset);
  }

  /** Returns null unless the text is UTF-8, whose last character a field's width may have cut. */
  private static @Nullable String asUtf8(String raw) {
    ByteBuffer bytes = ByteBuffer.wrap(raw.getBytes(StandardCharsets.ISO_8859_1));
    CharBuffer text = CharBuffer.allocate(raw.length());
    CoderResult result = StandardCharsets.UTF_8.newDecoder().decode(bytes, text, false);
    String decoded = text.flip().toString();
    return result.isError() || (bytes.hasRemaining() && isAscii(decoded)) ? null : decoded;
  }

  /** Returns the encoding of the texts that are not UTF-8. */
  private synchronized Charset legacy() {
    if (legacy == null) {
      legacy = context.options().encoding();
    }
    if (legacy == null) {
      legacy = guess();
      context.warn(Encodings.assumed(legacy));
    }
    return legacy;
  }

  /** The library tells other scripts apart, but takes a few Western accents for one of them. */
  private Charset guess() {
    UniversalDetector detector = new UniversalDetector();
    if (2 * sample.stream().filter(OTHER_SCRIPT.asPredicate()).count() >= sample.size()) {
      detector.handleData(String.join(" ", sample).getBytes(StandardCharsets.ISO_8859_1));
      detector.dataEnd();
    }
    Charset found = sample.isEmpty() ? null : Encodings.named(detector.getDetectedCharset());
    // The Mac's Cyrillic has the small letters of Windows's, which is far likelier.
    return found == null
        ? Encodings.WINDOWS
        : found.name().equals("x-MacCyrillic") ? Charset.forName("windows-1251") : found;
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }
}
