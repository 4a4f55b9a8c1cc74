package org.saelab.studies.plan;

import java.io.Serializable;
import java.util.List;
import org.saelab.studies.definition.Pass;

/** One block's work in one pass: its scenario's number, and the estimators that it lacks. */
public record BlockJob(int scenario, Block block, Pass pass, List<String> estimators)
    implements Serializable {}
