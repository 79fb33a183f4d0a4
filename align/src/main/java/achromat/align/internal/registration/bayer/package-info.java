/** Petersson et al.'s correction of a mosaic. Not public API. */
@NullMarked
package achromat.align.internal.registration.bayer;

import org.jspecify.annotations.NullMarked;
