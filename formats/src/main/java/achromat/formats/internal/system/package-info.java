/** The system's C libraries, kept in a process of their own. Not public API. */
@NullMarked
package achromat.formats.internal.system;

import org.jspecify.annotations.NullMarked;
