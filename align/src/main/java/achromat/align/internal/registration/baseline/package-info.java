/** The four registration baselines of Eboli et al. Not public API. */
@NullMarked
package achromat.align.internal.registration.baseline;

import org.jspecify.annotations.NullMarked;
