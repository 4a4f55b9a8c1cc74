/** What follows from a fit's joint draws: benchmarks, regions, changes and ranks. */
@NullMarked
package org.saelab.analysis.estimate.joint;

import org.jspecify.annotations.NullMarked;
