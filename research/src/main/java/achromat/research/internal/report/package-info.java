/** Tables, plots and sheets of crops. */
@NullMarked
package achromat.research.internal.report;

import org.jspecify.annotations.NullMarked;
