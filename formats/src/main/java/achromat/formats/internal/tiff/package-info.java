/** TIFF and BigTIFF. Not public API. */
@NullMarked
package achromat.formats.internal.tiff;

import org.jspecify.annotations.NullMarked;
