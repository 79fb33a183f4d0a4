/** The methods, put together from the other modules' parts. Not public API. */
@NullMarked
package achromat.pipeline.internal.method;

import org.jspecify.annotations.NullMarked;
