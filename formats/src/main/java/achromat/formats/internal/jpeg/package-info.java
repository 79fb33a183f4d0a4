/** JPEG, and the lossless JPEG inside a DNG. Not public API. */
@NullMarked
package achromat.formats.internal.jpeg;

import org.jspecify.annotations.NullMarked;
