/** Networks, their files and their engines. Not public API. */
@NullMarked
package achromat.fringenet.internal;

import org.jspecify.annotations.NullMarked;
