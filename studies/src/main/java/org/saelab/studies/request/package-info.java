/** What a run is asked, as a value that every later step reads. */
@NullMarked
package org.saelab.studies.request;

import org.jspecify.annotations.NullMarked;
