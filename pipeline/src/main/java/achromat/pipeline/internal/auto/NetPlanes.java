package achromat.pipeline.internal.auto;

import achromat.align.internal.FramePosition;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.core.internal.Tiles;
import achromat.deblur.internal.BlurClues;
import achromat.fringenet.internal.AutoNet;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.internal.FactPlanes;
import java.nio.DoubleBuffer;
import java.util.List;

/**
 * The inputs of the recipe {@code auto-2}: green's detail with a little of its level, red and blue
 * less green, and what Polyblur would add to green; and the lens estimate, the {@link BlurClues}
 * and the place in the frame. Stored models depend on every number here: a change needs a new
 * recipe name.
 */
public final class NetPlanes implements NetInputs {
  private static final float SCALE = 4;
  private static final GaussianBlur LEVEL = new GaussianBlur(2.6);

  /** The share of green's level that is taken out, so that detail is not lost beside it. */
  private static final float LEVELLED = 0.85f;

  /** Near white the scale is stretched: what clips was brighter than it shows. */
  private static final Ramp NEARLY_CLIPPED = new Ramp(0.94, 1);

  private static final float STRETCH = 4;

  /** Rows that are worked on at once, so that their planes stay in the cache. */
  private static final int BAND = 80;

  private final CleanTiles tiles;
  private final PolyblurChange polyblur;
  private final FactPlanes facts;
  private final List<Plane> picture = Planes.empty(AutoNet.PICTURE_PLANES);
  private final Plane green = new Plane();
  private final Plane band = new Plane();
  private final Plane scratch = new Plane();

  /** Without {@code deblurs}, Polyblur's plane is zero. */
  public NetPlanes(CleanTiles tiles, LensEstimate lens, BlurClues clues, boolean deblurs) {
    this.tiles = tiles;
    polyblur = new PolyblurChange(lens, deblurs);
    FramePosition position = new FramePosition(lens.width(), lens.height());
    facts =
        new FactPlanes(
            AutoNet.LENS_PLANES,
            AutoNet.LENS_SCALE,
            (x, y) -> {
              double u = Math.max(-1, Math.min(1, position.u(x)));
              double v = Math.max(-1, Math.min(1, position.v(y)));
              return DoubleBuffer.allocate(AutoNet.LENS_PLANES)
                  .put(Lens.facts(lens, x, y))
                  .put(clues.at((double) x / lens.width(), (double) y / lens.height()))
                  .put(new double[] {u, v, 3 * (u * u + v * v) - 1, 2 * (u * u - v * v), 4 * u * v})
                  .array();
            });
  }

  @Override
  public Prepared prepare(Region region) {
    Rgb clean = tiles.read(region.grow(Math.max(polyblur.halo(), LEVEL.radius())));
    picture.forEach(plane -> plane.cover(region));
    for (int y = region.y(); y < region.bottom(); y += BAND) {
      fill(clean, new Region(region.x(), y, region.width(), BAND).intersect(region));
    }
    polyblur.apply(clean.green(), picture.get(3));
    return new Prepared(clean, List.of(picture, facts.over(region)));
  }

  /** Fills a band of the planes of green and of the two colours. */
  private void fill(Rgb clean, Region rows) {
    stretch(clean.green(), green.cover(rows.grow(LEVEL.radius())));
    LEVEL.apply(green, scratch, band.cover(rows)).mix(SCALE, green, -SCALE * LEVELLED, band);
    Tiles.paste(band, picture.get(0));
    for (int k = 1; k < 3; k++) {
      stretch(clean.plane(2 * k - 2), band).mix(SCALE, band, -SCALE, green);
      Tiles.paste(band, picture.get(k));
    }
  }

  private Plane stretch(Plane source, Plane target) {
    Planes.ramp(target.copyFrom(source), NEARLY_CLIPPED);
    return target.mix(STRETCH * (float) (1 - NEARLY_CLIPPED.from()), target, 1, source);
  }
}
