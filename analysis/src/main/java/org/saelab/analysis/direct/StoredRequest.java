package org.saelab.analysis.direct;

import java.util.ArrayList;
import java.util.List;
import org.saelab.analysis.JobDescription;
import org.saelab.analysis.design.DesignOptions;
import org.saelab.core.text.Numbers;
import org.saelab.results.folder.StoredText;

/**
 * The texts by which a folder knows the request that wrote it. Saved folders hold these very words,
 * so they stay as they are whatever a record or a field is renamed to. A new option goes among the
 * flags, and only when it is given.
 */
final class StoredRequest {
  private StoredRequest() {}

  static String of(DirectRequest request) {
    DesignOptions design = request.design();
    DirectRequest.Variance variance = request.variance();
    String ofTarget =
        "Target[variables=%s, statistic=%s, denominator=%s]"
            .formatted(
                StoredText.of(request.y()), request.statistic().name(), request.denominator());
    String ofDesign =
        "SurveyDesign[weight=%s, strata=%s, psu=%s, fpc=%s, lonePsu=%s]"
            .formatted(
                request.weight(),
                design.strata(),
                design.psu(),
                design.fpc(),
                design.lonePsu().name());
    String ofReplication =
        "Replication[variance=%s, pattern=%s, fay=%s, scales=%s]"
            .formatted(
                variance == null ? null : variance.name(),
                request.replicateWeights(),
                request.fay(),
                StoredText.of(request.replicateScale()));
    return "DirectRequest[file=%s, out=%s, target=%s, domain=%s, design=%s, replication=%s, smoothBy=%s, smoothsLogs=%s]"
        .formatted(
            request.file(),
            request.out(),
            ofTarget,
            StoredText.of(request.domain()),
            ofDesign,
            ofReplication,
            StoredText.of(request.smoothBy()),
            !request.smoothPlain());
  }

  /** Returns the later options that affect the results. */
  static List<String> flags(DirectRequest request) {
    List<String> flags = new ArrayList<>();
    if (request.design().probability() != null) {
      flags.add("--probability=" + request.design().probability());
    }
    if (request.replicateFactors()) {
      flags.add("--replicate-factors");
    }
    request.balance().forEach(column -> flags.add("--balance=" + column));
    request.quantiles().forEach(q -> flags.add("--quantiles=" + Numbers.full(q)));
    request.line().ifPresent(line -> flags.add("--set=line=" + Numbers.full(line)));
    if (request.calibrate() != null) {
      flags.add("--calibrate=" + request.calibrate());
      flags.add("--calibration=" + request.calibrationName());
    }
    List<Double> bounds = request.bounds();
    if (!bounds.isEmpty()) {
      flags.add("--bounds=" + Numbers.full(bounds.get(0)) + "," + Numbers.full(bounds.get(1)));
    }
    flags.add(request.isTextbook() ? JobDescription.TEXTBOOK_FLAG : "--set=textbook=no");
    return flags;
  }
}
