/** Inference on the JVM. Not public API. */
@NullMarked
package achromat.fringenet.internal.jvm;

import org.jspecify.annotations.NullMarked;
