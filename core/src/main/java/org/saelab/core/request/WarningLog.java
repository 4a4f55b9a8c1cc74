package org.saelab.core.request;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A listener that keeps each warning, and passes it on to another the first time that it comes. */
public final class WarningLog implements Listener {
  private final Listener next;
  private final Set<String> warnings = new LinkedHashSet<>();

  public WarningLog(Listener next) {
    this.next = next;
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public synchronized void warn(String message) {
    if (warnings.add(message)) {
      next.warn(message);
    }
  }

  @Override
  public void progress(String work, double share) {
    next.progress(work, share);
  }

  @Override
  public void inform(String message) {
    next.inform(message);
  }

  @Override
  public boolean wantsToStop() {
    return next.wantsToStop();
  }
}
