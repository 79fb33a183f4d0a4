/** Tiling, filters and numeric kernels that the modules share. Not public API. */
@NullMarked
package achromat.core.internal;

import org.jspecify.annotations.NullMarked;
