package org.saelab.reports.text;

import java.util.Objects;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Mark;
import org.saelab.core.display.Format;

/** The three parts of an entry as text, as in 12.3 ±0.4 (10.0)*. One that it lacks is blank. */
public record PrintedEntry(String value, String error, String published, Mark mark) {
  public static PrintedEntry of(DisplayTable table, DisplayTable.Row row, int column) {
    DisplayTable.Entry entry = row.entries().get(column);
    Format format =
        Objects.requireNonNullElse(entry.format(), table.columns().get(column).format());
    boolean hasError = !Double.isNaN(entry.mcse());
    // A value and its error share one unit, which comes last.
    Format ofValue = hasError ? new Format(format.scale(), format.decimals(), "") : format;
    return new PrintedEntry(
        ofValue.show(entry.value()),
        hasError ? "±" + format.show(entry.mcse()) : "",
        Double.isNaN(entry.published()) ? "" : "(" + format.show(entry.published()) + ")",
        entry.mark());
  }

  /** Returns the sign that follows the error. A space keeps an audit's columns in line. */
  public String errorSign() {
    return pastLimit() ? "*" : mark == Mark.NOT_PAST_LIMIT ? " " : "";
  }

  /** Returns the sign that follows the published value. */
  public String publishedSign() {
    return differs() ? "*" : mark == Mark.EXPLAINED ? "†" : "";
  }

  public boolean pastLimit() {
    return mark == Mark.PAST_LIMIT;
  }

  public boolean differs() {
    return mark == Mark.DIFFERS;
  }
}
