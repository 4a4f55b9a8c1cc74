/** Timings of saelab, beside R, Stan and JAGS where they are installed. */
@NullMarked
package org.saelab.benchmarks;

import org.jspecify.annotations.NullMarked;
