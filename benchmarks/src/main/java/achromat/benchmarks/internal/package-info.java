/** The benchmark command. Not public API. */
@NullMarked
package achromat.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
