/** Colour matrices and ICC profiles. Not public API. */
@NullMarked
package achromat.formats.internal.colour;

import org.jspecify.annotations.NullMarked;
