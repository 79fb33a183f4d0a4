/** HEIC and AVIF, through libheif. Not public API. */
@NullMarked
package achromat.formats.internal.heif;

import org.jspecify.annotations.NullMarked;
