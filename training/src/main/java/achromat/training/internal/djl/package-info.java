/** Networks on DJL. Not public API. */
@NullMarked
package achromat.training.internal.djl;

import org.jspecify.annotations.NullMarked;
