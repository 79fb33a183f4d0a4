/** The public API. Start at {@link achromat.pipeline.Corrector}. */
@NullMarked
package achromat.pipeline;

import org.jspecify.annotations.NullMarked;
