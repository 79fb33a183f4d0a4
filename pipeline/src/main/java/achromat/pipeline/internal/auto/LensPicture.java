package achromat.pipeline.internal.auto;

import achromat.align.LateralColour;
import achromat.align.internal.MosaicAligner;
import achromat.align.internal.ShiftEstimator;
import achromat.align.internal.StuckSites;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.core.internal.LinearChannels;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.Raw;
import achromat.pipeline.internal.Transparency;

/** A photo made ready for measuring its lens, as {@code auto} does before it corrects one. */
public sealed interface LensPicture {
  static LensPicture of(Photo photo, Workers workers) {
    return photo instanceof Raw raw ? new OfMosaic(raw) : new OfPixels(pixels(photo, workers));
  }

  private static Pixels pixels(Photo photo, Workers workers) {
    return Exposure.of(Transparency.filled(Development.of(photo, workers))).lifted(workers);
  }

  Lens measure(Workers workers);

  /** Whether correcting these shifts would add fringes to it. */
  boolean wouldBeHarmedBy(LateralColour shifts, Workers workers);

  /** A picture with every channel at each pixel. */
  record OfPixels(Pixels picture) implements LensPicture {
    @Override
    public Lens measure(Workers workers) {
      return Lens.measure(picture, workers);
    }

    @Override
    public boolean wouldBeHarmedBy(LateralColour shifts, Workers workers) {
      return picture.channels() == 3
          && ShiftEstimator.wouldHarm(LinearChannels.of(picture), shifts, workers);
    }
  }

  /** A Bayer file. Its shifts are measured on the mosaic, and its blur once that is aligned. */
  record OfMosaic(Raw raw) implements LensPicture {
    @Override
    public Lens measure(Workers workers) {
      LateralColour lateral = MosaicAligner.estimate(raw.mosaic(), workers);
      Mosaic aligned =
          StuckSites.mend(
              MosaicAligner.align(raw.mosaic(), lateral, workers), raw.mosaic(), workers);
      return Lens.measureBlur(
          pixels(raw.withMosaic(aligned), workers), lateral, LateralColour.NONE, workers);
    }

    @Override
    public boolean wouldBeHarmedBy(LateralColour shifts, Workers workers) {
      return MosaicAligner.wouldHarm(raw.mosaic(), shifts, workers);
    }
  }
}
