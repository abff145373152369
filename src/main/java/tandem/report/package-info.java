/** From result tables to a page, figures, CSV, LaTeX and a notebook. */
@NullMarked
package tandem.report;

import org.jspecify.annotations.NullMarked;
