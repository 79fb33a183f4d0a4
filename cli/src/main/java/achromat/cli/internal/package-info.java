/** The command line. Its commands and flags are public; its classes are not. */
@NullMarked
package achromat.cli.internal;

import org.jspecify.annotations.NullMarked;
