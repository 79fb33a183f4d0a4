/** The default method: measure the lens, then align, deblur and defringe. Not public API. */
@NullMarked
package achromat.pipeline.internal.auto;

import org.jspecify.annotations.NullMarked;
