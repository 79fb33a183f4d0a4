/** The app: a page in the browser, served from this process on loopback. Not public API. */
@NullMarked
package achromat.cli.internal.app;

import org.jspecify.annotations.NullMarked;
