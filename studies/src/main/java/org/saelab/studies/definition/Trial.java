package org.saelab.studies.definition;

/**
 * One scenario of a study, ready to run. Threads share it, so it does not change.
 *
 * @param simulator what is simulated
 * @param scorecard how it is scored
 * @param display how it is shown
 * @param <D> the data of one sample
 */
public record Trial<D>(Simulator<D> simulator, Scorecard scorecard, Display display) {}
