/** The filter cascade of Chang, Kang and Kang (2013), after Eboli (IPOL 2023). Not public API. */
@NullMarked
package achromat.fringefilter.internal;

import org.jspecify.annotations.NullMarked;
