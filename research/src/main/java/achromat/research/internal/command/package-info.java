/** The commands eval and compare. */
@NullMarked
package achromat.research.internal.command;

import org.jspecify.annotations.NullMarked;
