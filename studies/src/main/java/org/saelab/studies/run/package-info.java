/** The job of the command run: it calls the engine, and then writes the tables and the report. */
@NullMarked
package org.saelab.studies.run;

import org.jspecify.annotations.NullMarked;
