/**
 * A picture with its metadata, as every reader gives it and every writer takes it. Not public API.
 */
@NullMarked
package achromat.formats.internal.photo;

import org.jspecify.annotations.NullMarked;
