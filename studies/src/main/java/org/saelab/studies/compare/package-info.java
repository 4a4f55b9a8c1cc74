/** The study behind the command compare, whose samples are splits of one real file. */
@NullMarked
package org.saelab.studies.compare;

import org.jspecify.annotations.NullMarked;
