/** Progress and warnings on the terminal, and the signal that stops a run. */
@NullMarked
package org.saelab.cli.console;

import org.jspecify.annotations.NullMarked;
