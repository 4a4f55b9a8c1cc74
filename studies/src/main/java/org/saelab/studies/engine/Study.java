package org.saelab.studies.engine;

import java.util.List;
import java.util.Map;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * A study whose scenarios are each one {@link Experiment}.
 *
 * @deprecated extend {@link StudyDefinition}, whose studies can take any method
 */
@Deprecated
public interface Study {
  String name();

  /** A line that says what the study does. */
  String description();

  List<Setting<?>> settings();

  int defaultReplicates();

  /** The most replicates in a block: about a second's work, which is what a kill can lose. */
  int largestBlock();

  /** The settings that vary between the study's own scenarios. */
  default Map<String, List<String>> grid() {
    return Map.of();
  }

  /** Checks a scenario's settings and inputs, and works out all that its replicates share. */
  Experiment<?> prepare(Settings settings, Inputs inputs);
}
