/** Simulated lenses and cameras. Not public API. */
@NullMarked
package achromat.simulator.internal.camera;

import org.jspecify.annotations.NullMarked;
