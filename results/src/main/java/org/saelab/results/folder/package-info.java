/**
 * A run's folder: its description, its saved blocks and its result files, each written atomically.
 */
@NullMarked
package org.saelab.results.folder;

import org.jspecify.annotations.NullMarked;
