/**
 * SPSS's sav and zsav files. The reader is ours, as the library spss-reader lacks zsav and breaks
 * characters in compressed text.
 */
@NullMarked
package org.saelab.tables.spss;

import org.jspecify.annotations.NullMarked;
