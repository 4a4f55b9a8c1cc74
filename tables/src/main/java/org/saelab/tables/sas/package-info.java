/**
 * SAS's sas7bdat files. The reader is ours, as the library Parso misreads some encodings, long runs
 * in compressed rows, tiny values and deleted rows.
 */
@NullMarked
package org.saelab.tables.sas;

import org.jspecify.annotations.NullMarked;
