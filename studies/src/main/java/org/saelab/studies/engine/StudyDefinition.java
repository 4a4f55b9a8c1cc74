package org.saelab.studies.engine;

import java.util.List;
import java.util.Map;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

/**
 * A simulation study. A built-in one needs its class and a line in the list of studies. It is also
 * a {@link Study}, so that it serves wherever one is asked for.
 */
@SuppressWarnings("deprecation")
public abstract class StudyDefinition implements Study {
  protected StudyDefinition() {}

  @Override
  public abstract String name();

  /** A line that says what the study does. */
  @Override
  public abstract String description();

  /** The study's own settings, and those of its methods that it gives a bare key. */
  @Override
  public abstract List<Setting<?>> settings();

  @Override
  public abstract int defaultReplicates();

  /** The most replicates in a block: about a second's work, which is what a kill can lose. */
  @Override
  public abstract int largestBlock();

  /** The settings that vary between the study's own scenarios. */
  @Override
  public Map<String, List<String>> grid() {
    return Map.of();
  }

  /**
   * The estimators that run unless others are named, in the order of the tables. None stands for
   * all that the simulator has of its own.
   */
  public abstract List<Entrant> estimators();

  /** The estimators that run only when they are named, such as reconstructions. */
  public List<Entrant> optionalEstimators() {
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

  /**
   * Returns a scenario's trial, with the default estimators, as one experiment.
   *
   * @deprecated use {@link #plan}
   */
  @Deprecated
  @Override
  public Experiment<?> prepare(Settings settings, Inputs inputs) {
    return TrialAsExperiment.of(this, settings, plan(settings, inputs));
  }
}
