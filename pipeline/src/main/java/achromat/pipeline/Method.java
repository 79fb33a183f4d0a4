package achromat.pipeline;

import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Workers;

/**
 * A way to correct a picture. It takes any size from 1x1, gives the same pixels on any number of
 * threads, leaves a flat picture as it is, and may be called from several threads at once.
 */
@FunctionalInterface
public interface Method {
  /**
   * Fills {@code target}, which is like {@code source} but may have another depth.
   *
   * @throws UnsuitablePictureException if this method cannot work on such a picture
   */
  Findings correct(Pixels source, Pixels target, Workers workers);

  /** The work to do on a Bayer file before demosaicing. By default there is none. */
  default RawStep correct(Mosaic mosaic, Workers workers) {
    return new RawStep(mosaic, Findings.NONE, this);
  }

  /**
   * The result of the work on a mosaic.
   *
   * @param mosaic what is demosaiced, or written as a DNG
   * @param findings what was learned so far
   * @param rest what to do after demosaicing
   */
  record RawStep(Mosaic mosaic, Findings findings, Method rest) {}
}
