/** The tables, figures and sentences that several studies share. */
@NullMarked
package org.saelab.studies.display;

import org.jspecify.annotations.NullMarked;
