/** Correction by a variational flow. Not public API. */
@NullMarked
package achromat.align.internal.registration.pde;

import org.jspecify.annotations.NullMarked;
