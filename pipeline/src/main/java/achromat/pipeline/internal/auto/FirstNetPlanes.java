package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Planes;
import achromat.fringenet.internal.FirstAutoNet;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.internal.FactPlanes;
import java.nio.DoubleBuffer;
import java.util.List;

/**
 * The inputs of the recipe {@code auto}: the picture as green, red less green and blue less green;
 * what Polyblur would add to green; and the lens estimate. Stored models depend on every number.
 */
public final class FirstNetPlanes implements NetInputs {
  private static final float COLOUR_SCALE = 4;
  private static final float GREEN_SCALE = 2;

  private final CleanTiles tiles;
  private final PolyblurChange polyblur;
  private final FactPlanes facts;
  private final List<Plane> picture = Planes.empty(FirstAutoNet.PICTURE_PLANES);

  /** For a picture with this estimate and this {@link Glow}. */
  public FirstNetPlanes(CleanTiles tiles, LensEstimate lens, double glow, boolean deblurs) {
    this.tiles = tiles;
    polyblur = new PolyblurChange(lens, deblurs);
    facts =
        new FactPlanes(
            FirstAutoNet.LENS_PLANES,
            FirstAutoNet.LENS_SCALE,
            (x, y) -> {
              double[] of = Lens.facts(lens, x, y);
              return DoubleBuffer.allocate(FirstAutoNet.LENS_PLANES)
                  .put(of, 0, of.length - 2)
                  .put(4 * glow)
                  .put(of, of.length - 2, 2)
                  .array();
            });
  }

  @Override
  public Prepared prepare(Region region) {
    Rgb clean = tiles.read(region.grow(polyblur.halo()));
    Plane green = picture.get(0).cover(region).fill(1);
    green.mix(GREEN_SCALE, clean.green(), -GREEN_SCALE / 2, green);
    picture.get(1).cover(region).mix(COLOUR_SCALE, clean.red(), -COLOUR_SCALE, clean.green());
    picture.get(2).cover(region).mix(COLOUR_SCALE, clean.blue(), -COLOUR_SCALE, clean.green());
    polyblur.apply(clean.green(), picture.get(3).cover(region));
    return new Prepared(clean, List.of(picture, facts.over(region)));
  }
}
