/** Results as benchmarks: compared with earlier ones, and set beside the claims of papers. */
@NullMarked
package tandem.report.benchmark;

import org.jspecify.annotations.NullMarked;
