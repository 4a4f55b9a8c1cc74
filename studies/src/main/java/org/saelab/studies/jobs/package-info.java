/** Single jobs on a user's own file, which read it, call the library and write the answer. */
@NullMarked
package org.saelab.studies.jobs;

import org.jspecify.annotations.NullMarked;
