package achromat.pipeline.internal.profile;

import achromat.formats.internal.colour.ColourMatrix;
import achromat.formats.internal.colour.Primaries;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.RawPhoto;

/**
 * From the shifts that we measure in red, green and blue to those in the channels that an editor
 * moves. Where a channel is a mix of ours, a grey edge lies in it where the same mix of the shifts
 * puts it.
 *
 * @param darktable for the file's own channels, which darktable moves
 * @param rawTherapee for ProPhoto, to which RawTherapee converts before it moves them
 */
public record EditorChannels(ColourMatrix darktable, ColourMatrix rawTherapee) {
  private static final ColourMatrix TO_PROPHOTO = Primaries.SRGB.to(Primaries.PROPHOTO);

  /** Of a developed picture, which is taken to be in sRGB. */
  static final EditorChannels DEVELOPED =
      new EditorChannels(ColourMatrix.diagonal(1, 1, 1), TO_PROPHOTO);

  /**
   * Editors demosaic first, which draws the finest detail of red and blue onto green. In both, this
   * share of a mosaic's shifts leaves about the least colour at edges, and the whole reverses it.
   */
  private static final double AFTER_DEMOSAICING = 0.8;

  /** A mosaic is measured in the camera's colours, and any other raw file in sRGB. */
  public static EditorChannels of(Photo photo) {
    if (photo instanceof Raw raw) {
      return ofMosaic(raw.colour().toSrgb());
    }
    return photo instanceof RawPhoto raw
        ? new EditorChannels(raw.colour().toSrgb().inverse(), TO_PROPHOTO)
        : DEVELOPED;
  }

  static EditorChannels ofMosaic(ColourMatrix toSrgb) {
    ColourMatrix left =
        ColourMatrix.diagonal(AFTER_DEMOSAICING, AFTER_DEMOSAICING, AFTER_DEMOSAICING);
    return new EditorChannels(left, TO_PROPHOTO.times(toSrgb).times(left));
  }
}
