/** Pictures in memory: stored samples, float planes, mosaics and transfer curves. */
@NullMarked
package achromat.core;

import org.jspecify.annotations.NullMarked;
