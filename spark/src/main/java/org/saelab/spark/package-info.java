/** The engine's blocks as Spark tasks. */
@NullMarked
package org.saelab.spark;

import org.jspecify.annotations.NullMarked;
