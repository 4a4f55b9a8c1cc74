package org.saelab.estimators;

import java.nio.file.Path;
import java.util.List;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

/** The inputs and answers that R made, in reference/r. */
public final class Fixtures {
  private Fixtures() {}

  public static Table table(String name) {
    return TableReader.of(ReadOptions.DETECT, warning -> {})
        .read(
            Path.of(System.getProperty("saelab.root"), "reference", "r", name + ".csv"), List.of());
  }

  public static double[] column(Table table, String header) {
    return table.numbers(table.column(header));
  }
}
