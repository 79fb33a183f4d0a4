/** BMP, GIF and Netpbm. Not public API. */
@NullMarked
package achromat.formats.internal.bitmap;

import org.jspecify.annotations.NullMarked;
