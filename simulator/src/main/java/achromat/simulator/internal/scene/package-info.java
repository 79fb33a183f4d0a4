/** Sharp pictures to train on, read or drawn. Not public API. */
@NullMarked
package achromat.simulator.internal.scene;

import org.jspecify.annotations.NullMarked;
