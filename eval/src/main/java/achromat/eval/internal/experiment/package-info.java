/** The experiments of the papers. */
@NullMarked
package achromat.eval.internal.experiment;

import org.jspecify.annotations.NullMarked;
