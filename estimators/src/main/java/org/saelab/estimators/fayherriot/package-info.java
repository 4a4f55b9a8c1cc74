/** Gaussian area-level models: the EBLUP, and the Bayesian models of Gershunskaya and Savitsky. */
@NullMarked
package org.saelab.estimators.fayherriot;

import org.jspecify.annotations.NullMarked;
