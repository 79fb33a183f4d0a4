/** PNG. Not public API. */
@NullMarked
package achromat.formats.internal.png;

import org.jspecify.annotations.NullMarked;
