package org.saelab.studies.plan;

import java.io.Serializable;
import java.util.List;
import org.saelab.studies.definition.Pass;

/**
 * One block's work: its scenario's number, its first replicate and size, its pass, and the
 * estimators that it lacks.
 */
public record BlockJob(int scenario, int first, int size, boolean second, List<String> estimators)
    implements Serializable {
  Pass pass() {
    return second ? Pass.SECOND : Pass.FIRST;
  }
}
