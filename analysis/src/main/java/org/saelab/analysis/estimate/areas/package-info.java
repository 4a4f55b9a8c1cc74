/** Turns a file of direct estimates into a method's problem. */
@NullMarked
package org.saelab.analysis.estimate.areas;

import org.jspecify.annotations.NullMarked;
