/**
 * What all formats share: a file's bytes, its packing and encoding, and the blocks of cells that it
 * gives.
 */
@NullMarked
package org.saelab.tables.source;

import org.jspecify.annotations.NullMarked;
