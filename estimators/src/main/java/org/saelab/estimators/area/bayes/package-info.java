/**
 * The Bayesian Fay-Herriot models of Gershunskaya and Savitsky. Bare equation numbers in this
 * package are theirs.
 *
 * <p>Julie Gershunskaya and Terrance D. Savitsky (2018). <i>Robust Estimation in the Presence of
 * Deviations from Linearity in Small Domain Models.</i> U.S. Bureau of Labor Statistics.
 */
@NullMarked
package org.saelab.estimators.area.bayes;

import org.jspecify.annotations.NullMarked;
