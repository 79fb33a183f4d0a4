/** The whole-frame fit of shift fields, and resampling by them. Not public API. */
@NullMarked
package achromat.align.internal;

import org.jspecify.annotations.NullMarked;
