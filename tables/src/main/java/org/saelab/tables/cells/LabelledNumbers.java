package org.saelab.tables.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The values of a column with labels that have been used as numbers. Where most have no label, the
 * others are likely to be codes such as −9 for "Refused". Threads may share it.
 */
public final class LabelledNumbers {
  /** So many different values without a label show that the column holds amounts. */
  private static final int ENOUGH_UNLABELLED = 50;

  private final String header;
  private final Map<Double, String> labelled = new ConcurrentHashMap<>();
  private final Set<Double> unlabelled = ConcurrentHashMap.newKeySet();

  public LabelledNumbers(String header) {
    this.header = header;
  }

  public void add(double value, @Nullable String label) {
    if (label != null) {
      labelled.putIfAbsent(value, label);
    } else if (unlabelled.size() < ENOUGH_UNLABELLED) {
      unlabelled.add(value);
    }
  }

  public Optional<String> warning(String file) {
    if (unlabelled.size() < Math.min(ENOUGH_UNLABELLED, Math.max(2, labelled.size()))) {
      return Optional.empty();
    }
    List<String> codes = new ArrayList<>();
    List<String> named = new ArrayList<>();
    for (Map.Entry<Double, String> entry : new TreeMap<>(labelled).entrySet()) {
      String code = Cells.shown(entry.getKey());
      if (!isTopOrBottomCode(code, entry.getValue())) {
        codes.add(code);
        named.add(code + " (" + Cells.quote(entry.getValue()) + ")");
      }
    }
    if (codes.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "%s, column '%s': most values have no label, but %s %s. If such a code stands for a missing value, give --derive '%s=if(in(%s,%s),NA,%s)'."
            .formatted(
                file,
                header,
                Cells.some(named),
                named.size() == 1
                    ? "has one, and is used as a number"
                    : "have one, and are used as numbers",
                header,
                header,
                String.join(",", codes),
                header));
  }

  /** Tells whether a label such as "90 or more" or "90+" says that its value is an amount. */
  private static boolean isTopOrBottomCode(String code, String label) {
    String bound = "(\\+|.*\\b(or|and) (more|over|above|older|less|fewer|under|below|younger)\\b)";
    return Pattern.compile("(?i)(?<!\\d)" + Pattern.quote(code) + "(?!\\d) ?" + bound)
        .matcher(label.replace(",", ""))
        .find();
  }
}
