/** The page that {@code correct --report} writes. */
@NullMarked
package achromat.cli.internal.report;

import org.jspecify.annotations.NullMarked;
