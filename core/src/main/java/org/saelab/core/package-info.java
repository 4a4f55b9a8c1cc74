/**
 * What every module needs: threads, seeded streams, digests, limits and the numbering of things.
 */
@NullMarked
package org.saelab.core;

import org.jspecify.annotations.NullMarked;
