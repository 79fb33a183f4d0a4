/** The path of a photo through a method. Not public API. */
@NullMarked
package achromat.pipeline.internal;

import org.jspecify.annotations.NullMarked;
