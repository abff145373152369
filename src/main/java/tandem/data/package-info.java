/** Observation tables: from a user's text or Parquet file to the series that filters read. */
@NullMarked
package tandem.data;

import org.jspecify.annotations.NullMarked;
