package org.saelab.estimators.area.grouped;

import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.Spectrum;

/**
 * One group of domains.
 *
 * @param sampled the rows with a direct estimate
 * @param unsampled the others
 * @param spectrum that of the sampled rows' covariance matrix Ψ, or null to take their errors as
 *     independent
 */
public record DomainGroup(
    String name, int[] sampled, int[] unsampled, @Nullable Spectrum spectrum) {}
