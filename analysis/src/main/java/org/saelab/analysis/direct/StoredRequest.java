package org.saelab.analysis.direct;

import org.saelab.results.folder.StoredText;

/**
 * The text by which a folder knows the request that wrote it. Saved folders hold these very words,
 * so they stay as they are whatever a record or a field is renamed to. A new option goes among a
 * job's flags, and only when it is given.
 */
final class StoredRequest {

  private StoredRequest() {}

  static String of(DirectRequest request) {
    DirectRequest.Target target = request.target();
    DirectRequest.SurveyDesign design = request.design();
    DirectRequest.Replication replication = request.replication();
    String ofTarget =
        "Target[variables=%s, statistic=%s, denominator=%s]"
            .formatted(
                StoredText.of(target.variables()), target.statistic().name(), target.denominator());
    String ofDesign =
        "SurveyDesign[weight=%s, strata=%s, psu=%s, fpc=%s, lonePsu=%s]"
            .formatted(
                design.weight(),
                design.strata(),
                design.psu(),
                design.fpc(),
                design.lonePsu().name());
    DirectRequest.Variance variance = replication.variance();
    String ofReplication =
        "Replication[variance=%s, pattern=%s, fay=%s, scales=%s]"
            .formatted(
                variance == null ? null : variance.name(),
                replication.pattern(),
                replication.fay(),
                StoredText.of(replication.scales()));
    return "DirectRequest[file=%s, out=%s, target=%s, domain=%s, design=%s, replication=%s, smoothBy=%s, smoothsLogs=%s]"
        .formatted(
            request.file(),
            request.out(),
            ofTarget,
            StoredText.of(request.domain()),
            ofDesign,
            ofReplication,
            StoredText.of(request.smoothBy()),
            request.smoothsLogs());
  }
}
