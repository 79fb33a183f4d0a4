/** Sharp pictures to train on, read or drawn. Not public API. */
@NullMarked
package achromat.training.internal.scene;

import org.jspecify.annotations.NullMarked;
