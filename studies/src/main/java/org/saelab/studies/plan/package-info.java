/** Checks a request, looks its estimators up, and cuts its scenarios into blocks. */
@NullMarked
package org.saelab.studies.plan;

import org.jspecify.annotations.NullMarked;
