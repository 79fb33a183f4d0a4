/** The experiments of the papers. */
@NullMarked
package achromat.research.internal.experiment;

import org.jspecify.annotations.NullMarked;
