/** What the tests of several modules share. Not public API. */
@NullMarked
package achromat.testing.internal;

import org.jspecify.annotations.NullMarked;
