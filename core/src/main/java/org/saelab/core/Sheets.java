package org.saelab.core;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.saelab.results.table.Sheet;

/** Parts of sheets. */
public final class Sheets {
  private Sheets() {}

  /** Returns some rows of a sheet, in the order given. */
  public static Sheet select(Sheet sheet, int[] rows) {
    Sheet chosen = new Sheet(rows.length);
    for (Map.Entry<String, Sheet.Column> column : sheet.columns().entrySet()) {
      String name = column.getKey();
      IntToDoubleFunction numbers = column.getValue().number();
      if (numbers == null) {
        chosen.text(name, i -> sheet.cell(rows[i], name));
      } else {
        chosen.number(name, i -> numbers.applyAsDouble(rows[i]));
      }
    }
    return chosen;
  }
}
