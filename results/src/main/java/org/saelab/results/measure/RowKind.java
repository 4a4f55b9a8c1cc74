package org.saelab.results.measure;

/** The two sets of rows on which a fit is scored: those with an estimate, and with an interval. */
enum RowKind {
  ESTIMATE,
  INTERVAL;

  static RowKind of(Term term) {
    return term.needs().contains(Outcome.LOWER) ? INTERVAL : ESTIMATE;
  }

  /** Returns the term that counts such rows. */
  Term count() {
    return this == ESTIMATE ? Terms.COUNT : Terms.INTERVALS;
  }
}
