/**
 * The audit of a method: it is run beside its rivals in each standard situation, and its figures
 * become one card. A situation is a plain study file, which is a resource of this package.
 */
@NullMarked
package org.saelab.studies.audit;

import org.jspecify.annotations.NullMarked;
