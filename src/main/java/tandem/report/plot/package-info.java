/** Panels of points, lines and bands, drawn as compact SVG by Lets-Plot. Internal. */
@NullMarked
package tandem.report.plot;

import org.jspecify.annotations.NullMarked;
