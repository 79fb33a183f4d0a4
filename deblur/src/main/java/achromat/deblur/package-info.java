/** A lens's blur as a Gaussian for each channel. */
@NullMarked
package achromat.deblur;

import org.jspecify.annotations.NullMarked;
