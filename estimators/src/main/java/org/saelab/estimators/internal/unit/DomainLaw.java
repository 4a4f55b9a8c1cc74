package org.saelab.estimators.internal.unit;

/**
 * The distribution of a domain's values: those of the linked sample are known, and each other unit
 * has t = x'β + effect + v + e, where the domain shares one v.
 *
 * @param observed the linked units' t
 * @param effectSd the standard deviation of v
 * @param errorSd the standard deviation of e
 * @param shape the distribution of e over that
 */
record DomainLaw(
    Transformation transformation,
    double[] observed,
    double[] beta,
    double effect,
    double effectSd,
    double errorSd,
    ErrorShape shape) {}
