/** The makers' raw formats, through LibRaw. Not public API. */
@NullMarked
package achromat.formats.internal.libraw;

import org.jspecify.annotations.NullMarked;
