/** Turns a sample of units and its population into a method's problem. */
@NullMarked
package org.saelab.analysis.estimate.units;

import org.jspecify.annotations.NullMarked;
