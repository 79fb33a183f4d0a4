/** What all commands share: options, inputs, names of results, and output. Not public API. */
@NullMarked
package achromat.commands.internal;

import org.jspecify.annotations.NullMarked;
