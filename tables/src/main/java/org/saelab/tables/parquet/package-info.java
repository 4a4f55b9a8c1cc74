/** Parquet files, through Apache's library. */
@NullMarked
package org.saelab.tables.parquet;

import org.jspecify.annotations.NullMarked;
