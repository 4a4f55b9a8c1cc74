/**
 * What the tests of several modules share: the checkout's files, the programs that they need, and
 * the reading of results.
 */
@NullMarked
package org.saelab.testing;

import org.jspecify.annotations.NullMarked;
