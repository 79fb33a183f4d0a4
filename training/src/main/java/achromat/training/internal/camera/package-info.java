/** Simulated lenses and cameras. Not public API. */
@NullMarked
package achromat.training.internal.camera;

import org.jspecify.annotations.NullMarked;
