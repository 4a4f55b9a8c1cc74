/**
 * The Poisson-lognormal count models CS, CS-FV and MV of Savitsky, Gershunskaya and Crankshaw. Bare
 * equation numbers in this package are theirs.
 *
 * <p>Terrance D. Savitsky, Julie Gershunskaya and Mark Crankshaw (2022). <i>Joint Point and
 * Variance Estimation under a Hierarchical Bayesian Model for Survey Count Data.</i>
 * arXiv:2210.14366.
 */
@NullMarked
package org.saelab.estimators.count;

import org.jspecify.annotations.NullMarked;
