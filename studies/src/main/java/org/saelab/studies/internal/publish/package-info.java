/** What is published from a folder's results: its page, maps, workbook and typeset tables. */
@NullMarked
package org.saelab.studies.internal.publish;

import org.jspecify.annotations.NullMarked;
