package org.saelab.core.request;

/** Follows a run. Its methods may be called from several threads at once. */
public interface RunListener {
  /** A listener that ignores everything. */
  RunListener SILENT = new RunListener() {};

  default void warn(String message) {}

  /**
   * Says how many replicates there are over all scenarios and passes, and how many were saved
   * before.
   */
  default void started(long saved, long total) {}

  default void advanced(int replicates) {}

  /** Says that no more replicates will run, because all are done or because the run is stopping. */
  default void ended() {}

  /** Asked after each replicate; true ends the run with a CancellationException. */
  default boolean wantsToStop() {
    return false;
  }
}
