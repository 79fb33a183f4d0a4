/** Tables, plots and sheets of crops. */
@NullMarked
package achromat.eval.internal.report;

import org.jspecify.annotations.NullMarked;
