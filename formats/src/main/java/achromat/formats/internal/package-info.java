/** Files in and out, through {@link achromat.formats.internal.Photos}. Not public API. */
@NullMarked
package achromat.formats.internal;

import org.jspecify.annotations.NullMarked;
