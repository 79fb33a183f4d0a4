/** A file's bytes, the limits on a picture's size, and why reading failed. Not public API. */
@NullMarked
package achromat.formats.internal.io;

import org.jspecify.annotations.NullMarked;
