/** Recipes and the training loop. Not public API. */
@NullMarked
package achromat.training.internal;

import org.jspecify.annotations.NullMarked;
