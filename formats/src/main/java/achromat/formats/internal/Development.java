package achromat.formats.internal;

import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Srgb;
import achromat.core.internal.Tiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Turns a raw photo into flat sRGB, tile by tile. An instance is one thread's scratch memory. */
final class Development implements Consumer<Region> {
  /** Demosaicing's nine planes of this side, with their halo, fit a 1 MB cache. */
  private static final int TILE = 144;

  private final CameraTiles tiles;
  private final Pixels target;
  private final float[] matrix;

  private Development(RawPhoto raw, Pixels target) {
    this.target = target;
    tiles = raw.tiles();
    matrix = raw.colour().toSrgb().floats();
  }

  static Developed of(RawPhoto raw, Workers workers) {
    Region all = raw.frame();
    Pixels target = Pixels.allocate(all.width(), all.height(), 3, Depth.SHORT, Transfer.SRGB);
    workers.forEachWith(tiles(all), () -> new Development(raw, target));
    return photo(raw, target, ColourSpace.SRGB);
  }

  /** The tiles in which a frame is worked on. None reaches past it. */
  static List<Region> tiles(Region frame) {
    return Tiles.covering(frame, TILE, 2).stream().map(tile -> tile.intersect(frame)).toList();
  }

  /** A finished picture of a raw photo, with the metadata and the warnings that go with it. */
  static Developed photo(RawPhoto raw, Pixels pixels, ColourSpace space) {
    List<String> remarks = new ArrayList<>(raw.warnings());
    if (DngFields.hasOpcodesThatAreNotApplied(raw.metadata())) {
      remarks.add("the DNG's own distortion or vignetting correction was not applied");
    }
    return new Developed(
        pixels,
        Optional.empty(),
        RawMetadata.developed(raw.metadata(), space),
        Format.TIFF,
        remarks);
  }

  @Override
  public void accept(Region area) {
    Rgb camera = tiles.clipped(area);
    for (int y = area.y(); y < area.bottom(); y++) {
      render(
          camera,
          camera.red().index(area.x(), y),
          (y * target.width() + area.x()) * 3,
          area.width());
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
