package org.saelab.core.display;

/**
 * A title or header in two forms. The terminal and the CSV files keep the keys that commands take,
 * such as {@code rrmse}, and a report has the words for them, such as "relative RMSE".
 */
public record Phrase(String keys, String words) {
  /** Returns a phrase that holds no key. */
  public static Phrase of(String text) {
    return new Phrase(text, text);
  }

  public Phrase plus(Phrase more) {
    return new Phrase(keys + more.keys, words + more.words);
  }

  public Phrase plus(String more) {
    return plus(of(more));
  }

  @Override
  public String toString() {
    return keys;
  }
}
