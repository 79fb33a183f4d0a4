package achromat.formats.internal;

import achromat.core.Depth;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Rcd;
import achromat.core.internal.Srgb;
import achromat.core.internal.Tiles;
import java.util.function.Consumer;

/** Turns a mosaic into sRGB, tile by tile. An instance is one thread's scratch memory. */
final class Development implements Consumer<Region> {
  /** Nine planes of this side, with their halo, fit a 1 MB cache. */
  private static final int TILE = 144;

  private final Mosaic mosaic;
  private final Pixels target;
  private final float[] gains = new float[3];
  private final float[] matrix = new float[9];
  private final Plane cfa = new Plane();
  private final Rcd rcd = new Rcd();

  private Development(Mosaic mosaic, CameraColour colour, Pixels target) {
    this.mosaic = mosaic;
    this.target = target;
    double[] toSrgb = colour.toSrgb().values();
    for (int i = 0; i < 9; i++) {
      matrix[i] = (float) toSrgb[i];
      gains[i / 3] = (float) colour.gain(i / 3);
    }
  }

  static Pixels of(Mosaic mosaic, CameraColour colour, Workers workers) {
    Region all = mosaic.samples().region();
    Pixels target = Pixels.allocate(all.width(), all.height(), 3, Depth.SHORT, Transfer.SRGB);
    workers.forEachWith(
        Tiles.covering(all, TILE, 2), () -> new Development(mosaic, colour, target));
    return target;
  }

  @Override
  public void accept(Region tile) {
    Region area = tile.intersect(target.region());
    mosaic.samples().read(0, Transfer.LINEAR, cfa.cover(area.grow(Rcd.HALO)));
    for (int y = cfa.region().y(); y < cfa.region().bottom(); y++) {
      balance(y);
    }
    Rgb camera = rcd.tile(cfa, mosaic.pattern());
    for (int y = area.y(); y < area.bottom(); y++) {
      render(camera, cfa.index(area.x(), y), (y * target.width() + area.x()) * 3, area.width());
    }
  }

  /** Red and blue are cut off where green clips, or blown highlights would be magenta. */
  private void balance(int y) {
    float[] data = cfa.data();
    int end = cfa.index(cfa.region().right(), y);
    for (int x = cfa.region().x(); x < cfa.region().x() + 2; x++) {
      float gain = gains[mosaic.pattern().channel(x, y)];
      for (int i = cfa.index(x, y); i < end; i += 2) {
        float value = data[i] * gain;
        data[i] = value < 1 ? value : 1;
      }
    }
  }

  private void render(Rgb camera, int from, int to, int count) {
    float[] red = camera.red().data();
    float[] green = camera.green().data();
    float[] blue = camera.blue().data();
    short[] out = target.shorts();
    for (int c = 0; c < 3; c++) {
      float r = matrix[3 * c];
      float g = matrix[3 * c + 1];
      float b = matrix[3 * c + 2];
      for (int i = 0; i < count; i++) {
        float light = r * red[from + i] + g * green[from + i] + b * blue[from + i];
        int level = light < 1 ? (int) (Srgb.encode(light) * 65535 + 0.5f) : 65535;
        out[to + 3 * i + c] = (short) Math.max(0, level);
      }
    }
  }
}
