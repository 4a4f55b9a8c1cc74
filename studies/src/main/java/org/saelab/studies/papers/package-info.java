/** The studies that repeat a paper. Those of several classes have a package of their own. */
@NullMarked
package org.saelab.studies.papers;

import org.jspecify.annotations.NullMarked;
