/** The command direct: it makes direct estimates from a survey file. */
@NullMarked
package org.saelab.analysis.direct;

import org.jspecify.annotations.NullMarked;
