/**
 * Spreads runs over executors, keeps them in a store, and builds the result tables from it. This is
 * the only package that imports Spark or Hadoop.
 */
@NullMarked
package tandem.spark;

import org.jspecify.annotations.NullMarked;
