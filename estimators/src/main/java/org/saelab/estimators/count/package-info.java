/** The Poisson-lognormal count models CS, CS-FV and MV of Savitsky, Gershunskaya and Crankshaw. */
@NullMarked
package org.saelab.estimators.count;

import org.jspecify.annotations.NullMarked;
