/** DNG. Not public API. */
@NullMarked
package achromat.formats.internal.dng;

import org.jspecify.annotations.NullMarked;
