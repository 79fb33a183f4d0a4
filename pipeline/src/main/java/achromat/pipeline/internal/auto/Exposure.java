package achromat.pipeline.internal.auto;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Workers;
import achromat.core.internal.Planes;
import achromat.pipeline.internal.Tiling;

/**
 * Brings faint data, such as an unstretched stack, to the level of a photograph, and its result
 * back again. Every stage then treats it as it would the stretched picture.
 *
 * @param gain on the stored values, which so near black are proportional to light; 1 for all but
 *     faint pictures
 */
public record Exposure(Pixels source, float gain) {
  /** The least stored value that a picture's brightest area is corrected at. */
  private static final float LEVEL = 0.05f;

  private static final float MAX_GAIN = 1e6f;

  /** An area is this many pixels wide and high, which no star fills. */
  private static final int AREA = 12;

  /** Eight bits hold too little of a faint picture to be worth lifting. */
  public static Exposure of(Pixels source) {
    float level = source.depth() == Depth.BYTE ? LEVEL : brightestArea(source);
    return new Exposure(source, level > 0 ? Math.max(1, Math.min(MAX_GAIN, LEVEL / level)) : 1);
  }

  /** The highest value at all four corners of an area, in any channel; it stops at enough. */
  private static float brightestArea(Pixels source) {
    Plane upper = new Plane();
    Plane lower = new Plane();
    float most = 0;
    for (int y = 0; y + AREA < source.height() && most < LEVEL; y += AREA) {
      for (int c = 0; c < source.channels(); c++) {
        float[] a =
            source
                .read(c, source.transfer(), upper.cover(new Region(0, y, source.width(), 1)))
                .data();
        float[] b =
            source
                .read(c, source.transfer(), lower.cover(new Region(0, y + AREA, source.width(), 1)))
                .data();
        for (int x = AREA; x < source.width(); x += AREA) {
          most = Math.max(most, Math.min(Math.min(a[x], a[x - AREA]), Math.min(b[x], b[x - AREA])));
        }
      }
    }
    return most;
  }

  /** The picture to work on. */
  public Pixels lifted(Workers workers) {
    if (gain == 1) {
      return source;
    }
    Pixels lifted =
        Pixels.allocate(
            source.width(), source.height(), source.channels(), Depth.FLOAT, source.transfer());
    Tiling.DEFAULT.paint(
        lifted, workers, () -> tile -> scaled(source.read(tile, source.transfer()), gain));
    return lifted;
  }

  /** A tile of the result, at the source's level. */
  Rgb lowered(Rgb tile) {
    return gain == 1 ? tile : scaled(tile.in(source.transfer()), 1 / gain);
  }

  private static Rgb scaled(Rgb planes, float factor) {
    planes.planes().forEach(plane -> Planes.scale(plane, factor));
    return planes;
  }
}
