package org.saelab.studies.engine;

import java.util.List;
import java.util.Map;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** A simulation study. A built-in one needs its class and a line in the list of studies. */
public interface StudyDefinition {
  String name();

  /** A line that says what the study does. */
  String description();

  /** The study's own settings, and those of its methods that it gives a bare key. */
  List<Setting<?>> settings();

  int defaultReplicates();

  /** The most replicates in a block: about a second's work, which is what a kill can lose. */
  int largestBlock();

  /** The settings that vary between the study's own scenarios. */
  default Map<String, List<String>> grid() {
    return Map.of();
  }

  /**
   * The estimators that run unless others are named, in the order of the tables. None stands for
   * all that the simulator has of its own.
   */
  List<Entrant> estimators();

  /** The forms in which a sample is offered. A method gets the first that meets all its needs. */
  List<Offer> offers();

  /** Checks a scenario's settings and inputs, and works out all that its replicates share. */
  Trial<?> plan(Settings settings, Inputs inputs);
}
