package achromat.simulator.internal.scene;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Tiles;
import achromat.simulator.internal.camera.Dice;
import java.util.List;

/** What is laid over a photograph afterwards, and never passed through its lens. */
public final class Stamp {
  private Stamp() {}

  /** Stamps the same text, or the same frame, on each of some encoded pictures, in place. */
  public static void onto(List<Rgb> pictures, Dice dice) {
    Region region = pictures.get(0).region();
    Plane mask;
    if (dice.chance(0.7)) {
      Region corner = Region.of(region.width() / 2, region.height() / 3);
      mask = new Plane(region);
      Tiles.paste(new Stencil(corner, dice).text(dice.scale(1.2, 5)).mask(), mask);
    } else {
      Region inside = region.grow(-4 - dice.below(40));
      mask = new Plane(region).fill(1);
      Tiles.paste(new Plane(inside), mask);
    }
    Paint paint =
        dice.chance(0.45)
            ? Paint.WHITE.times(dice.chance(0.7) ? 1 : 0)
            : Paint.of(dice.between(0, 360), 1);
    Plane flat = new Plane(region).fill(1);
    pictures.forEach(picture -> paint.cover(picture, mask, flat));
  }
}
