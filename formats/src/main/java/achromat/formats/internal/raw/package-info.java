/** A sensor's data, and how it becomes a picture. Not public API. */
@NullMarked
package achromat.formats.internal.raw;

import org.jspecify.annotations.NullMarked;
