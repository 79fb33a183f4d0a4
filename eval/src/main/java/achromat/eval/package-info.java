/** Scores for pictures, with or without their truth. */
@NullMarked
package achromat.eval;

import org.jspecify.annotations.NullMarked;
