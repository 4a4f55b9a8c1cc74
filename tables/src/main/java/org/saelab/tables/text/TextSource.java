package org.saelab.tables.text;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Opening;
import org.saelab.tables.source.Block;
import org.saelab.tables.source.Dialect;
import org.saelab.tables.source.Encodings;
import org.saelab.tables.source.Layout;
import org.saelab.tables.source.Source;

/** Delimited text. */
public final class TextSource implements Source {
  /** The header must end within so many bytes. */
  private static final int SNIFFED_BYTES = 1 << 20;

  private final InputStream in;
  private final Opening opening;
  private final Encodings encodings;
  private final char separator;
  private final Layout layout;
  private final TextChunks chunks;
  private final AtomicInteger strayQuoteLine = new AtomicInteger(Integer.MAX_VALUE);

  /** Takes the number of bytes to expect, which a whole table makes room for at once. */
  public TextSource(InputStream stored, long size, Opening opening) throws IOException {
    this.opening = opening;
    in = stored;
    BufferedInputStream raw = new BufferedInputStream(stored);
    raw.mark(Encodings.SNIFFED_BYTES);
    encodings =
        new Encodings(
            raw.readNBytes(Encodings.SNIFFED_BYTES),
            opening.name(),
            opening.options().encoding(),
            opening.warnings());
    raw.reset();
    InputStream text;
    byte[] start;
    try {
      text = encodings.recoded(raw);
      start = text.readNBytes(SNIFFED_BYTES);
    } catch (CharacterCodingException e) {
      throw encodings.notValid();
    }
    String top = top(start);
    Dialect dialect =
        Dialect.detect(top, opening.name(), opening.options().separator(), opening.expected());
    separator = dialect.separator();
    layout = Layout.of(dialect.firstRows(top, opening.name()), opening);
    chunks =
        new TextChunks(
            new SequenceInputStream(new ByteArrayInputStream(start), text),
            separator,
            opening.whole() ? (int) size + 1 : TextChunks.USUAL_BYTES,
            encodings,
            opening);
  }

  /** Decodes the whole lines at the start of the text. */
  private String top(byte[] start) {
    int length = start.length;
    while (start.length == SNIFFED_BYTES
        && length > 0
        && start[length - 1] != '\n'
        && start[length - 1] != '\r') {
      length--;
    }
    String top = Encodings.guess(start, length == 0 ? start.length : length);
    if (top.indexOf('\0') >= 0) {
      throw encodings.notText();
    }
    if (length == 0 && start.length > 0) {
      throw opening.refusal(
          "the first row is past the limit of 1 MB or of " + Opening.MOST_COLUMNS + " columns");
    }
    return top.endsWith("\u001a") ? top.substring(0, top.length() - 1) : top;
  }

  @Override
  public List<String> headers() {
    return layout.headers();
  }

  @Override
  public char separator() {
    return separator;
  }

  @Override
  public @Nullable Supplier<Block> next(BitSet wanted) throws IOException {
    TextChunks.Chunk chunk;
    try {
      chunk = chunks.next();
    } catch (CharacterCodingException e) {
      throw encodings.notValid();
    }
    return chunk == null ? null : () -> split(chunk);
  }

  private Block split(TextChunks.Chunk chunk) {
    TextBlock block = new TextBlock(chunk, layout, separator, opening);
    if (block.strayQuoteLine > 0) {
      strayQuoteLine.accumulateAndGet(block.strayQuoteLine, Math::min);
    }
    return block.block();
  }

  @Override
  public void close() throws IOException {
    if (strayQuoteLine.get() < Integer.MAX_VALUE) {
      opening
          .warnings()
          .accept(
              "%s, row %s: a quotation mark opens a cell that runs over the rows below it, so they are not read as rows. Remove it if it is a stray one."
                  .formatted(opening.name(), strayQuoteLine.get()));
    }
    in.close();
  }
}
