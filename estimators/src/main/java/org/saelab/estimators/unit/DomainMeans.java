package org.saelab.estimators.unit;

/**
 * What linear estimators need of a population.
 *
 * @param units each domain's number of units N
 * @param means by domain, the mean X̄ of each of the sample's covariates, the intercept too
 */
public record DomainMeans(double[] units, double[][] means) {}
