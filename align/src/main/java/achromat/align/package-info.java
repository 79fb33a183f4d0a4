/** Where a lens puts red and blue, relative to green. */
@NullMarked
package achromat.align;

import org.jspecify.annotations.NullMarked;
