package org.saelab.studies.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.results.table.Numbers;
import org.saelab.studies.internal.publish.Reliability;

/**
 * The options of a fit that change how it is shown, and none of its figures. They are no part of a
 * folder's identity, so a command may be repeated with others.
 *
 * @param title blank for the usual one
 */
record Looks(@Nullable Path map, double cvThreshold, String title) {
  static final Looks USUAL = new Looks(null, Reliability.USUAL_THRESHOLD, "");

  List<String> flags() {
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
