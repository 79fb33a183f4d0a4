package achromat.simulator.internal.camera;

import achromat.core.Bayer;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Filter;
import achromat.core.internal.Rcd;

/** The ways in which cameras fill in a mosaic, from crude to good. */
enum Demosaicer {
  BILINEAR,
  /** Green by Hamilton and Adams, along the smoother axis; red and blue as differences from it. */
  DIRECTED,
  /** As {@link #DIRECTED} with both axes averaged, which is linear and leaves zippers. */
  GRADIENT_CORRECTED,
  /** The one that develops raw files. */
  RCD;

  private static final Filter SPREAD = Filter.horizontal(0.5, 1, 0.5);

  Rgb apply(Plane mosaic, Bayer pattern) {
    if (this == RCD) {
      return Rcd.demosaic(mosaic, pattern);
    }
    Region region = mosaic.region();
    Plane green = green(mosaic.crop(region.grow(2)), region, pattern);
    Plane guide = this == BILINEAR ? new Plane(region) : green;
    return new Rgb(
        colour(mosaic, guide, pattern, 0),
        green,
        colour(mosaic, guide, pattern, 2),
        Transfer.LINEAR);
  }

  private Plane green(Plane m, Region region, Bayer pattern) {
    return Plane.of(
        region,
        (x, y) -> {
          if (pattern.channel(x, y) == 1) {
            return m.get(x, y);
          }
          double bendX = this == BILINEAR ? 0 : 2 * m.get(x, y) - m.get(x - 2, y) - m.get(x + 2, y);
          double bendY = this == BILINEAR ? 0 : 2 * m.get(x, y) - m.get(x, y - 2) - m.get(x, y + 2);
          double alongX = (m.get(x - 1, y) + m.get(x + 1, y)) / 2 + bendX / 4;
          double alongY = (m.get(x, y - 1) + m.get(x, y + 1)) / 2 + bendY / 4;
          if (this != DIRECTED) {
            return (alongX + alongY) / 2;
          }
          double roughX = Math.abs(m.get(x - 1, y) - m.get(x + 1, y)) + Math.abs(bendX);
          double roughY = Math.abs(m.get(x, y - 1) - m.get(x, y + 1)) + Math.abs(bendY);
          return roughX < roughY ? alongX : alongY;
        });
  }

  private static Plane colour(Plane mosaic, Plane guide, Bayer pattern, int channel) {
    Plane known =
        Plane.of(
            mosaic.region(),
            (x, y) -> pattern.channel(x, y) == channel ? mosaic.get(x, y) - guide.get(x, y) : 0);
    Plane difference = SPREAD.transposed().apply(SPREAD.apply(known));
    return Plane.of(mosaic.region(), (x, y) -> guide.get(x, y) + difference.get(x, y));
  }
}
