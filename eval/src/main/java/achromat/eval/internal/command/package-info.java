/** The commands eval and compare. */
@NullMarked
package achromat.eval.internal.command;

import org.jspecify.annotations.NullMarked;
