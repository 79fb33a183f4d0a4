package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Fade;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Overshoot;
import achromat.fringefilter.internal.ChangCascade;
import achromat.fringefilter.internal.ChangOptions;
import java.util.function.Function;

/**
 * A tile's way through the stages that need no network. After alignment the Chang cascade would
 * mostly take real colour, so it acts mainly beside highlights, where glow and axial colour show.
 * It serves one thread.
 */
final class FilterPainter implements Function<Region, Rgb> {
  private static final GaussianBlur BESIDE = new GaussianBlur(3);
  private static final float AWAY_FROM_HIGHLIGHTS = 0.3f;

  private final CleanTiles tiles;
  private final Sharpener sharpener;
  private final ChangCascade cascade = new ChangCascade(ChangOptions.DEFAULTS);
  private final float filtering;
  private final Rgb sharp = new Rgb(Transfer.SRGB);
  private final Rgb filtered = new Rgb(Transfer.SRGB);
  private final Plane highlights = new Plane();
  private final Plane scratch = new Plane();
  private final Plane nearness = new Plane();

  FilterPainter(CleanTiles tiles, Sharpener sharpener, float filtering) {
    this.tiles = tiles;
    this.sharpener = sharpener;
    this.filtering = filtering;
  }

  @Override
  public Rgb apply(Region tile) {
    sharp.cover(filtering == 0 ? tile : tile.grow(Math.max(cascade.radius(), BESIDE.radius())));
    Rgb aligned = tiles.read(sharp.region().grow(sharpener.halo()));
    Plane detail = sharpener.detail(aligned, sharp.region());
    for (int c = 0; c < 3; c++) {
      sharp.plane(c).mix(1, aligned.plane(c), 1, detail);
      Overshoot.clip(aligned.plane(c), sharp.plane(c));
    }
    if (filtering == 0) {
      return sharp;
    }
    cascade.apply(sharp, filtered.cover(tile));
    float[] near = nearHighlights(tile);
    for (int c = 0; c < 3; c += 2) {
      Plane plane = filtered.plane(c);
      float[] change = plane.mix(1, plane, -1, sharp.plane(c)).data();
      for (int i = 0; i < plane.size(); i++) {
        change[i] *= Math.min(1, filtering * Math.min(1, AWAY_FROM_HIGHLIGHTS + 8 * near[i]));
      }
      plane.mix(1, plane, 1, sharp.plane(c));
    }
    return filtered;
  }

  /** For each pixel, the share of its surroundings that is close to white. */
  private float[] nearHighlights(Region tile) {
    float[] white = highlights.cover(sharp.region()).data();
    for (int i = 0; i < highlights.size(); i++) {
      float least =
          Math.min(
              sharp.green().data()[i], Math.min(sharp.red().data()[i], sharp.blue().data()[i]));
      white[i] = (float) Fade.in(least, 0.85, 0.97);
    }
    return BESIDE.apply(highlights, scratch, nearness.cover(tile)).data();
  }
}
