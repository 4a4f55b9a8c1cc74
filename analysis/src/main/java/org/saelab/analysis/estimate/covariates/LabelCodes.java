package org.saelab.analysis.estimate.covariates;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import org.saelab.population.InputException;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;

/**
 * Gives a labelled value of the population the code that its label has in the sample, so that
 * "rural" is one number in both. Threads may share it.
 */
public final class LabelCodes {
  private final String header;
  private final String sampleName;
  private final Map<String, Double> codes = new HashMap<>();
  private final Map<String, Optional<Double>> found = new ConcurrentHashMap<>();
  private final Set<String> unmatched = new ConcurrentSkipListSet<>();
  private final Set<String> recoded = new ConcurrentSkipListSet<>();

  public LabelCodes(Table sample, int column, double[] numbers) {
    header = sample.headers().get(column);
    sampleName = sample.name();
    Set<String> ambiguous = new HashSet<>();
    Map<String, String> keys = new HashMap<>();
    for (int row = 0; row < numbers.length; row++) {
      String label = sample.label(row, column);
      if (!label.isEmpty()) {
        String key = keys.computeIfAbsent(label, LabelCodes::key);
        Double first = codes.putIfAbsent(key, numbers[row]);
        if (first != null && first != numbers[row]) {
          ambiguous.add(key);
        }
      }
    }
    codes.keySet().removeAll(ambiguous);
  }

  /** Labels match in any case, and without a code in front, as in "2. Rural" or "[2] rural". */
  private static String key(String label) {
    return label.strip().toLowerCase(Locale.ROOT).replaceFirst("^\\[?\\d+[.)\\]:]\\s+(?=\\S)", "");
  }

  /** Returns a cell of the population as the sample would code it, or NaN if it is missing. */
  double read(Batch batch, int row, int column) {
    if (codes.isEmpty()) {
      return batch.number(row, column);
    }
    String label = batch.label(row, column);
    if (label.isEmpty()) {
      // A text file has the labels themselves.
      Optional<Double> code =
          batch.isNumber(row, column) ? Optional.empty() : code(batch.text(row, column));
      return code.orElseGet(() -> batch.number(row, column));
    }
    double own = batch.number(row, column);
    if (Double.isNaN(own)) {
      return own;
    }
    Optional<Double> code = code(label);
    if (code.isEmpty()) {
      unmatched.add(label);
    } else if (code.get() != own) {
      recoded.add(label);
    }
    return code.orElse(own);
  }

  private Optional<Double> code(String label) {
    return found.computeIfAbsent(label, text -> Optional.ofNullable(codes.get(key(text))));
  }

  /** Returns the labels so far that have another code than in the sample. */
  public List<String> recoded() {
    return List.copyOf(recoded);
  }

  /** Looks at the labels of a column of the population. */
  public void readLabelled(Batch batch, int column) {
    for (int row = 0; row < batch.rowCount(); row++) {
      if (!batch.label(row, column).isEmpty()) {
        read(batch, row, column);
      }
    }
  }

  /** Where the files' codes are known to differ, a label that the sample lacks has no number. */
  void finish(String population, Consumer<String> notices) {
    if (recoded.isEmpty()) {
      return;
    }
    if (!unmatched.isEmpty()) {
      throw new InputException(
          "%s, column '%s': the label '%s' has another code than in %s, and '%s' is not there to be matched. Code the covariate alike in both files."
              .formatted(
                  population,
                  header,
                  recoded.iterator().next(),
                  sampleName,
                  unmatched.iterator().next()));
    }
    notices.accept(
        "the covariate '%s' has other codes in %s than in %s, so its values are matched by their labels."
            .formatted(header, population, sampleName));
  }
}
