package org.saelab.results.folder;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Spells the lists and maps within a stored identity. A folder is known by these very characters,
 * so they are written here, and not left to a collection's toString.
 */
public final class StoredText {
  private StoredText() {}

  /** Returns some texts, paths or numbers as {@code [a, b]}. */
  public static String of(List<?> values) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    values.forEach(value -> text.add(String.valueOf(value)));
    return text.toString();
  }

  /** Returns a map, in its own order, as <code>{a=1, b=2}</code>. */
  public static String of(Map<?, String> values) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    values.forEach((key, value) -> text.add(key + "=" + value));
    return text.toString();
  }
}
