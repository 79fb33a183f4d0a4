/** Lens profiles: pooled from many pictures, stored, fitted to a picture, exported to lensfun. */
@NullMarked
package achromat.pipeline.internal.profile;

import org.jspecify.annotations.NullMarked;
