/**
 * A map's areas from a file, and which of them are neighbours. The reader of a shapefile's .shp is
 * ours, as Maven Central has no well-kept one.
 */
@NullMarked
package org.saelab.tables.maps;

import org.jspecify.annotations.NullMarked;
