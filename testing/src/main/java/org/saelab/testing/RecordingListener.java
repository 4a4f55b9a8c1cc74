package org.saelab.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.saelab.core.request.Listener;

/** Remembers what a run said. {@link #warn} also serves a fit, a job or a report. */
public final class RecordingListener implements Listener {
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private volatile double savedShare = Double.NaN;
  private volatile double lastShare;

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public void progress(String work, double share) {
    savedShare = Double.isNaN(savedShare) || lastShare == 1 ? share : savedShare;
    lastShare = share;
  }

  /** Returns the warnings, one on each line. */
  public String warnings() {
    return String.join("\n", warnings);
  }

  /** Returns the share of the work that was already saved when the run started. */
  public double savedShare() {
    return savedShare;
  }
}
