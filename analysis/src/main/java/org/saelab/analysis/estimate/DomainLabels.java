package org.saelab.analysis.estimate;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.saelab.analysis.estimate.input.FileOffer;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.reports.map.AreaMap;

/**
 * What is shown of the domains beside their codes.
 *
 * @param names by code: those of the data, and for any other domain the map's
 */
record DomainLabels(Map<String, String> names, Optional<AreaMap> map) {
  static DomainLabels read(FitInput input, FileOffer file) {
    Path path = input.request().display().map();
    if (path == null) {
      return new DomainLabels(file.domains().names(), Optional.empty());
    }
    AreaMap map =
        AreaMap.read(
            path,
            input.request().neighbours().borders().key(),
            file.domains().codes(),
            input.reader());
    Map<String, String> names = new HashMap<>(map.names());
    names.putAll(file.domains().names());
    return new DomainLabels(names, Optional.of(map));
  }
}
