package org.saelab.studies.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.saelab.core.request.Listener;
import org.saelab.results.folder.Migration;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;

/** Counts replicates, once for each scenario and pass. */
final class Work implements Listener {
  final List<String> warnings = new CopyOnWriteArrayList<>();
  final AtomicLong computed = new AtomicLong();
  volatile long saved;
  private double savedShare = Double.NaN;

  /** Whether the run said that its folder keeps the textbook's estimators. */
  boolean gaveNotice;

  /** Runs a request, which may give no other warning than that notice, once. */
  static Work of(RunRequest request) {
    Work work = new Work();
    work.gaveNotice = work.warnings.remove(Migration.notice(Studies.run(request, work).folder()));
    assertThat(work.warnings).isEmpty();
    return work;
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  /** A short run tells its progress as it starts, and then after each replicate. */
  @Override
  public synchronized void progress(String work, double share) {
    if (Double.isNaN(savedShare)) {
      savedShare = share;
    } else {
      saved = Math.round(savedShare * computed.incrementAndGet() / (share - savedShare));
    }
  }
}
