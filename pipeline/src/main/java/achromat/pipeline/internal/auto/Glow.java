package achromat.pipeline.internal.auto;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Blocks;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.LinearChannels;
import achromat.core.internal.Ranking;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Measures violet glow over the whole frame. One purple patch beside a highlight may be a flower;
 * purple beside most highlights is the lens. An instance serves one thread.
 */
public final class Glow implements Function<Region, Glow.Shade> {
  private static final int BLOCK = 48;
  private static final int BLOCKS = 150;
  private static final GaussianBlur SPILL = new GaussianBlur(4);

  /** So much spilt light counts as no glow, which keeps a few pixels from deciding. */
  private static final double DOUBT = 10;

  /** A block's dark pixels beside bright ones: their violet, and the light that is near them. */
  record Shade(double violet, double spill) {
    double ratio() {
      return violet / (spill + 1e-6);
    }
  }

  private final Pixels picture;
  private final Rgb light = new Rgb(Transfer.LINEAR);
  private final Plane white = new Plane();
  private final Plane scratch = new Plane();
  private final Plane near = new Plane();

  private Glow(Pixels picture) {
    this.picture = picture;
  }

  /** From 0 for none to 1: the root of the median share of nearby light that shows as violet. */
  public static double measure(Pixels picture, Workers workers) {
    List<Blocks.Block> blocks = Blocks.pick(LinearChannels.of(picture), BLOCK, BLOCKS);
    List<Shade> shades =
        new ArrayList<>(workers.map(blocks, () -> new Glow(picture).compose(Blocks.Block::region)));
    shades.add(new Shade(0, DOUBT));
    double[] weights = new double[shades.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] =
          Math.sqrt(shades.get(i).spill()) * (i < blocks.size() ? blocks.get(i).weight() : 1);
    }
    return Ranking.of(shades, shade -> Math.min(1, Math.sqrt(shade.ratio())))
        .quantile(weights, 0.5, 0);
  }

  @Override
  public Shade apply(Region block) {
    picture.read(light.cover(block.grow(SPILL.radius())));
    float[] r = light.red().data();
    float[] g = light.green().data();
    float[] b = light.blue().data();
    float[] least = white.cover(light.region()).data();
    for (int i = 0; i < white.size(); i++) {
      least[i] = Math.min(g[i], Math.min(r[i], b[i]));
    }
    SPILL.apply(white, scratch, near.cover(block));
    double violet = 0;
    double spill = 0;
    for (int y = block.y(); y < block.bottom(); y++) {
      for (int x = block.x(), i = white.index(x, y); x < block.right(); x++, i++) {
        float excess = near.get(x, y) - least[i];
        if (excess > 0.04f && excess > 0.5f * least[i]) {
          violet += Math.max(0, Math.min(b[i] - g[i], 4 * (r[i] - g[i])));
          spill += excess;
        }
      }
    }
    return new Shade(violet, spill);
  }
}
