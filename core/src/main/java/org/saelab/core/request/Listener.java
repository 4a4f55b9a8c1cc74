package org.saelab.core.request;

/** Follows a command's work. Its methods may be called from several threads at once. */
public interface Listener {
  /** A listener that ignores everything. */
  Listener SILENT = new Listener() {};

  default void warn(String message) {}

  /** Says what work is going on, and the share of it that is done. It is called often. */
  default void progress(String work, double share) {}

  /**
   * Says how many replicates a study has over all its scenarios, and how many were saved before.
   */
  default void started(long saved, long total) {}

  default void advanced(int replicates) {}

  /** Says that no more replicates will run, because all are done or because the run is stopping. */
  default void ended() {}

  /** Is asked between steps; true ends the work with a CancellationException. */
  default boolean wantsToStop() {
    return false;
  }
}
