/** What all samplers share: random variates, tuned steps, the chain runner and the diagnostics. */
@NullMarked
package org.saelab.estimators.mcmc;

import org.jspecify.annotations.NullMarked;
