/** Cecchetto's correction from keypoints. Not public API. */
@NullMarked
package achromat.align.internal.registration.keypoint;

import org.jspecify.annotations.NullMarked;
