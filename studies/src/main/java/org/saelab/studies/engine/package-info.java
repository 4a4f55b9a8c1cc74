/**
 * The study engine: what a study must provide, and the running, saving and merging of its blocks.
 */
@NullMarked
package org.saelab.studies.engine;

import org.jspecify.annotations.NullMarked;
