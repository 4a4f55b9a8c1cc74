package org.saelab.estimators.unit;

/** Estimates with their mean squared errors, which are NaN where there are none. */
public record Prediction(double[] values, double[] mse) {}
