/** The command sample: it draws one sample from a frame. */
@NullMarked
package org.saelab.analysis.sample;

import org.jspecify.annotations.NullMarked;
