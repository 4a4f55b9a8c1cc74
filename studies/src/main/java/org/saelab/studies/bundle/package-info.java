/** What a run's folder keeps of its study file and scripts, and the command that packs them. */
@NullMarked
package org.saelab.studies.bundle;

import org.jspecify.annotations.NullMarked;
