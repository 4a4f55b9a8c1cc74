package org.saelab.tables.column;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.FormulaGuard;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.cells.Spellings;
import org.saelab.tables.source.Block;
import org.saelab.tables.source.Source;

/**
 * A file's headers, and what all its blocks share for reading their cells.
 *
 * @param margins the columns whose headers say that they hold margins of error
 * @param isGuarded whether saelab wrote the file, so that its cells have the {@link FormulaGuard}
 */
public record FileSchema(
    String name,
    List<String> headers,
    BitSet margins,
    DecimalMarks marks,
    CellWarnings warnings,
    Spellings spellings,
    boolean isGuarded) {
  private static final Pattern MARGIN =
      Pattern.compile(
          "(?i).*\\d{3}P?M|(.*[_ ])?(moe|se|variance|margin)([_ ].*)?|.*margin of error.*");

  public static FileSchema of(
      ReadContext context,
      Source source,
      DecimalMarks.Rereading file,
      @Nullable Path path,
      Spellings spellings) {
    List<String> headers = source.headers();
    BitSet margins = new BitSet();
    for (int column = 0; column < headers.size(); column++) {
      String header = headers.get(column);
      margins.set(column, header.length() < 200 && MARGIN.matcher(header).matches());
    }
    return new FileSchema(
        context.name(),
        headers,
        margins,
        new DecimalMarks(context, source.separator(), headers.size(), file),
        new CellWarnings(context.name(), context.warnings()),
        spellings,
        source.separator() == ',' && FormulaGuard.isOwnFile(path, headers));
  }

  public List<Column> columns(Block block) {
    List<Column> columns = new ArrayList<>();
    for (int column = 0; column < headers.size(); column++) {
      columns.add(new FileColumn(this, block, column));
    }
    return columns;
  }
}
