/** EXIF, XMP and IPTC, and the TIFF directories that hold them. Not public API. */
@NullMarked
package achromat.formats.internal.metadata;

import org.jspecify.annotations.NullMarked;
