/** Runs the blocks that a folder lacks, on this machine's threads or on a cluster. */
@NullMarked
package org.saelab.studies.engine;

import org.jspecify.annotations.NullMarked;
