package org.saelab.tables.source;

import java.util.List;

/** One of a file's first rows: its trimmed cells, and the line on which it starts. */
public record Row(List<String> cells, int line) {
  /** Returns the number of cells up to the last one that is filled. */
  public int reach() {
    int reach = cells.size();
    while (reach > 0 && cells.get(reach - 1).isEmpty()) {
      reach--;
    }
    return reach;
  }
}
