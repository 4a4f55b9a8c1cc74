package org.saelab.studies.audit;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.saelab.core.request.Listener;

/** Shows the runs of all situations as one piece of work, and each warning once. */
final class AuditProgress {
  private final Listener listener;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final AtomicInteger done = new AtomicInteger();

  AuditProgress(Listener listener) {
    this.listener = listener;
  }

  /** Returns the listener of one situation's run. */
  Listener of(String situation) {
    done.set(0);
    return new Listener() {
      @Override
      public void warn(String message) {
        if (warnings.add(message)) {
          listener.warn(situation + ": " + message);
        }
      }

      @Override
      public void started(long saved, long total) {
        advanced((int) saved);
      }

      @Override
      public void advanced(int replicates) {
        done.addAndGet(replicates);
        listener.advanced(replicates);
      }

      @Override
      public boolean wantsToStop() {
        return listener.wantsToStop();
      }
    };
  }

  /** Passes over what a situation that has failed leaves of its replicates. */
  void abandon(int replicates) {
    listener.advanced(Math.max(0, replicates - done.get()));
  }
}
