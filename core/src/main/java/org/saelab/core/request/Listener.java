package org.saelab.core.request;

/** Follows a command's work. Its methods may be called from several threads at once. */
public interface Listener {
  /** A listener that ignores everything. */
  Listener SILENT = new Listener() {};

  default void warn(String message) {}

  /** Says something that needs no action, such as that a run resumes. */
  default void inform(String message) {}

  /** Says what work is going on, and the share of it that is done. It is called often. */
  default void progress(String work, double share) {}

  /** Is asked between steps; true ends the work with a CancellationException. */
  default boolean wantsToStop() {
    return false;
  }
}
