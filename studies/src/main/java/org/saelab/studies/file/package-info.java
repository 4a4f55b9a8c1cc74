/** Study files in YAML. */
@NullMarked
package org.saelab.studies.file;

import org.jspecify.annotations.NullMarked;
