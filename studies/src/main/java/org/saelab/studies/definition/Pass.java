package org.saelab.studies.definition;

/** The two passes over a run's streams. */
public enum Pass {
  /** Runs the estimators that need only a sample. */
  FIRST,
  /** Runs the oracles, which are built from the sums of the first. */
  SECOND
}
