package org.saelab.studies.definition;

import java.util.List;
import java.util.Map;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/** A simulation study. A built-in one needs its class and a line in the list of studies. */
public abstract class StudyDefinition {
  private final String name;
  private final String description;
  private final int defaultReplicates;
  private final int largestBlock;

  /**
   * Names a study.
   *
   * @param description a line that says what it does
   * @param largestBlock the most replicates in a block: about a second's work, which is what a kill
   *     can lose
   */
  protected StudyDefinition(
      String name, String description, int defaultReplicates, int largestBlock) {
    this.name = name;
    this.description = description;
    this.defaultReplicates = defaultReplicates;
    this.largestBlock = largestBlock;
  }

  public final String name() {
    return name;
  }

  public final String description() {
    return description;
  }

  public final int defaultReplicates() {
    return defaultReplicates;
  }

  public final int largestBlock() {
    return largestBlock;
  }

  /** The study's own settings, and those of its methods that it gives a bare key. */
  public abstract List<Setting<?>> settings();

  /** The settings that vary between the study's own scenarios. */
  public Map<String, List<String>> grid() {
    return Map.of();
  }

  /** The estimators that run unless others are named, in the order of the tables. */
  public abstract List<StudyEstimator> estimators();

  /** The estimators that run only when they are named, such as reconstructions. */
  public List<StudyEstimator> optionalEstimators() {
    return List.of();
  }

  /** The forms in which a sample is offered. A method gets the first that meets all its needs. */
  public abstract List<Offer> offers();

  /**
   * Returns the study as a request shapes it, for one whose settings or offers depend on that.
   *
   * @param given the request's settings; blank for one that is a grid or an object
   */
  public StudyDefinition configured(Map<String, String> given) {
    return this;
  }

  /** Tells whether {@link #plan} must be given the parameters among its settings. */
  public boolean usesParameters() {
    return false;
  }

  /** Checks a scenario's settings and inputs, and works out all that its replicates share. */
  public abstract Trial<?> plan(Settings settings, Inputs inputs);
}
