/** The published ways to register red and blue to green, and what they share. Not public API. */
@NullMarked
package achromat.align.internal.registration;

import org.jspecify.annotations.NullMarked;
