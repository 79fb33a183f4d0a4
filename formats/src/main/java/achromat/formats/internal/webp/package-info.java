/** WebP. Not public API. */
@NullMarked
package achromat.formats.internal.webp;

import org.jspecify.annotations.NullMarked;
