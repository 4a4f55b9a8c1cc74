/**
 * What the reports of fits and of studies share: the words for keys, and the tables of a saved
 * folder.
 */
@NullMarked
package org.saelab.reports;

import org.jspecify.annotations.NullMarked;
