/** Blur estimation and Polyblur. Not public API. */
@NullMarked
package achromat.deblur.internal;

import org.jspecify.annotations.NullMarked;
