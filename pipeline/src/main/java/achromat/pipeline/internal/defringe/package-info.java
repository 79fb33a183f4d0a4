/** Finds glow and bokeh colour, and takes them away. Not public API. */
@NullMarked
package achromat.pipeline.internal.defringe;

import org.jspecify.annotations.NullMarked;
