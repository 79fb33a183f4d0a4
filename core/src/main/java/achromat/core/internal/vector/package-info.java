/** The only package that imports the incubating Vector API. Not public API. */
@NullMarked
package achromat.core.internal.vector;

import org.jspecify.annotations.NullMarked;
