package org.saelab.studies.audit;

import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.studies.spi.Need;

/**
 * The audited method, or a rival.
 *
 * @param source the name of a method in the catalogue, or the path of a file of code
 * @param settings those that hold for it alone
 * @param needsSizes whether it fails without the columns, such as n, that only a sample of units
 *     gives to the table of areas
 */
record AuditEstimator(
    String name,
    String source,
    Map<String, String> settings,
    Set<Need<?>> needs,
    boolean needsSizes) {

  /** Returns its entry among a study file's estimators. */
  String yaml() {
    if (source.equals(name) && settings.isEmpty()) {
      return name;
    }
    StringJoiner own = new StringJoiner(", ", ", settings: {", "}").setEmptyValue("");
    settings.forEach((key, value) -> own.add(quoted(key) + ": " + quoted(value)));
    return "{name: %s, %s: %s%s}"
        .formatted(quoted(name), UserFiles.isCode(source) ? "file" : "method", quoted(source), own);
  }

  /** Returns text as YAML reads it back. */
  static String quoted(String text) {
    return text.matches("[\\w/][\\w./-]*") && !text.equalsIgnoreCase("null")
        ? text
        : "'" + text.replace("'", "''") + "'";
  }
}
