package org.saelab.studies.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.core.text.Numbers;
import org.saelab.reports.fit.Publication;
import org.saelab.reports.fit.Reliability;

/**
 * The options of a fit that change how it is shown, and none of its figures. They are no part of a
 * folder's identity, so a command may be repeated with others.
 *
 * @param title blank for the usual one
 */
public record ReportOptions(
    @Nullable Path map, double cvThreshold, String title, Publication publication) {
  static final ReportOptions USUAL =
      new ReportOptions(null, Reliability.USUAL_THRESHOLD, "", Publication.PLAIN);

  ReportOptions withMap(Path geoJson) {
    return new ReportOptions(geoJson, cvThreshold, title, publication);
  }

  ReportOptions withCvThreshold(double fraction) {
    return new ReportOptions(
        map, Reliability.requireFraction("--cv-threshold", fraction), title, publication);
  }

  ReportOptions withTitle(String words) {
    return new ReportOptions(map, cvThreshold, words, publication);
  }

  ReportOptions with(Publication other) {
    return new ReportOptions(map, cvThreshold, title, other);
  }

  /** Returns the options but those of the publication, which a later drawing may change. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>();
    if (map != null) {
      flags.addAll(List.of("--map", map.toString()));
    }
    if (cvThreshold != USUAL.cvThreshold) {
      flags.addAll(List.of("--cv-threshold", Numbers.full(cvThreshold)));
    }
    if (!title.isEmpty()) {
      flags.addAll(List.of("--title", title));
    }
    return flags;
  }
}
