/**
 * A picture in blocks of 16 pixels: where it has detail, and so where work is needed. Not public
 * API.
 */
@NullMarked
package achromat.pipeline.internal.blocks;

import org.jspecify.annotations.NullMarked;
