/** The metrics, computed on ND4J a tile at a time. */
@NullMarked
package achromat.eval.internal.metric;

import org.jspecify.annotations.NullMarked;
