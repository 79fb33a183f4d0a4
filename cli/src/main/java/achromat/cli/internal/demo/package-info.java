/** The {@code demo} command and its picture. */
@NullMarked
package achromat.cli.internal.demo;

import org.jspecify.annotations.NullMarked;
