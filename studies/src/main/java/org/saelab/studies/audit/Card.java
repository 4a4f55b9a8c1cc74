package org.saelab.studies.audit;

import java.util.List;
import java.util.Map;

/**
 * All that an audit found.
 *
 * @param lines those in which the method gave any estimate
 * @param breakdowns by situation or line, why the method has no figures there
 * @param failures by situation, the cause of each other fit that failed or did not converge
 */
record Card(
    AuditPlan plan,
    List<CardLine> lines,
    Map<Place, String> breakdowns,
    Map<String, List<String>> failures) {}
