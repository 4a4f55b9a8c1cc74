/** Maps: the areas of a GeoJSON file or a shapefile, and which areas are neighbours. */
@NullMarked
package org.saelab.studies.internal.maps;

import org.jspecify.annotations.NullMarked;
