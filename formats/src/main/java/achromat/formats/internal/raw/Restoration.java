package achromat.formats.internal.raw;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.GaussianBlur;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.photo.Turning;
import achromat.formats.internal.photo.Upright;
import achromat.formats.internal.photo.Upright.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Takes a corrected picture back to camera colour.
 *
 * <p>Methods work on the developed picture, since that is what they were made for. Developing cuts
 * off noise below black, highlights above the first clipped channel, and colours outside sRGB, and
 * all three are added again here. A violet fringe is often too bright or too vivid for sRGB itself,
 * so light above white returns only where the corrected pixel is still white, and colour outside
 * sRGB only as far as the pixel has kept its colour. An instance is one thread's scratch memory.
 */
public final class Restoration implements Consumer<Region> {
  /** A corrected channel from this linear value to 1 counts ever more as still white. */
  private static final float NEARLY_WHITE = 0.94f;

  /** Linear colour this faint is noise, whose loss says nothing of a fringe. */
  private static final float FAINT = 0.02f;

  /** The area in which the noise at black is measured. */
  private static final GaussianBlur AROUND = new GaussianBlur(2);

  /** A change counts by half when it is this many times the root mean square below black. */
  private static final float NOISE_REACH = 8;

  /** How far highlights can follow a channel that was moved, in pixels. */
  private static final int REACH = 16;

  private final CameraTiles tiles;
  private final Set<Region> cutOff;
  private final Pixels after;
  private final Optional<Movement> movement;
  private final Pixels target;
  private final float black;
  private final float[] scales = new float[3];
  private final float[] toSrgb;
  private final float[] toCamera;
  private final Rgb corrected = new Rgb(Transfer.LINEAR);
  private final Plane light = new Plane();
  private final Plane depths = new Plane();
  private final Plane noise = new Plane();
  private final Plane scratch = new Plane();

  private Restoration(
      RawPhoto raw,
      Set<Region> cutOff,
      Pixels after,
      Optional<Movement> movement,
      Pixels target,
      int black) {
    this.movement = movement;
    this.cutOff = cutOff;
    this.after = after;
    this.target = target;
    this.black = black;
    tiles = raw.tiles();
    toSrgb = raw.colour().toSrgb().floats();
    toCamera = raw.colour().toSrgb().inverse().floats();
    for (int c = 0; c < 3; c++) {
      scales[c] = (float) ((65535 - black) / raw.colour().gain(c));
    }
  }

  /** How a method has moved the channels of a developed picture. */
  public interface Movement {
    /** Where a channel lay that is now at a pixel. Pixels' centres are at whole numbers. */
    Point origin(int channel, double x, double y);
  }

  /** The way back to camera colour for one photo. */
  public interface Way {
    /** The photo demosaiced, with a method's changes. It may take over their memory. */
    LinearRaw of(Pixels corrected, Optional<Movement> movement);

    /** The same after a method that has moved no channel. */
    default LinearRaw of(Pixels corrected) {
      return of(corrected, Optional.empty());
    }
  }

  /**
   * Notes all that the way back needs of a developed picture, which may then be overwritten.
   *
   * @param developed what {@link Development#of} gave
   */
  public static Way from(RawPhoto raw, Pixels developed, Workers workers) {
    int orientation = raw instanceof LinearRaw ? raw.shot().orientation() : 1;
    Pixels before = Turning.back(developed, orientation);
    Set<Region> cutOff = ConcurrentHashMap.newKeySet();
    workers.forEach(
        Development.tiles(raw.frame()),
        tile -> {
          if (reachesLimits(before, tile)) {
            cutOff.add(tile);
          }
        });
    Upright view = new Upright(before.width(), before.height(), orientation);
    return (corrected, movement) ->
        restored(
            raw,
            cutOff,
            Turning.back(corrected, orientation),
            movement.map(shown -> asStored(shown, view)),
            workers);
  }

  private static Movement asStored(Movement shown, Upright view) {
    return (channel, x, y) -> {
      Point at = view.shown(x + 0.5, y + 0.5);
      Point origin = shown.origin(channel, at.x() - 0.5, at.y() - 0.5);
      Point stored = view.stored(origin.x() + 0.5, origin.y() + 0.5);
      return new Point(stored.x() - 0.5, stored.y() - 0.5);
    };
  }

  private static LinearRaw restored(
      RawPhoto raw,
      Set<Region> cutOff,
      Pixels after,
      Optional<Movement> movement,
      Workers workers) {
    Region all = raw.frame();
    short[] memory = (after.depth() == Depth.SHORT ? after : after.blank(Depth.SHORT)).shorts();
    Pixels target = Pixels.wrap(all.width(), all.height(), 3, memory, Transfer.LINEAR);
    int black = BelowBlack.blackFor(raw.noiseBelowBlack());
    workers.forEachWith(
        Development.tiles(all), () -> new Restoration(raw, cutOff, after, movement, target, black));
    List<String> warnings = new ArrayList<>(raw.warnings());
    Metadata metadata = DngFields.demosaiced(raw.metadata(), warnings);
    return new LinearRaw(target, black, raw.colour(), metadata, warnings);
  }

  @Override
  public void accept(Region area) {
    Region wide = area.grow(AROUND.radius());
    after.read(corrected.cover(area));
    Optional<Rgb> signed = tiles.withNoiseBelowBlack(wide);
    if (signed.isPresent() || cutOff.contains(area)) {
      Rgb camera = tiles.clipped(wide);
      for (int y = area.y(); y < area.bottom(); y++) {
        widen(camera, camera.red().index(area.x(), y), (y - area.y()) * area.width(), area.width());
      }
    }
    signed.ifPresent(planes -> measureNoise(planes, area));
    Region reached = movement.isPresent() ? area.grow(REACH).intersect(target.region()) : area;
    Rgb highlights = tiles.aboveWhite(reached);
    for (int c = 0; c < 3; c++) {
      light
          .cover(area)
          .mix(toCamera[3 * c], corrected.red(), toCamera[3 * c + 1], corrected.green())
          .mix(1, light, toCamera[3 * c + 2], corrected.blue());
      if (signed.isPresent()) {
        restoreNoise(tiles.clipped(wide).plane(c), signed.get().plane(c));
      }
      boolean follows = c != 1 && movement.isPresent();
      store(c, follows ? moved(c, highlights.plane(c), reached) : highlights.plane(c), area);
    }
  }

  /** A channel's light above white, moved as the rest of it was, wherever it is going to count. */
  private Plane moved(int c, Plane above, Region reached) {
    Region area = light.region();
    Movement way = movement.orElseThrow();
    float[] values = light.data();
    float[] out = scratch.cover(area).data();
    for (int y = area.y(), i = 0; y < area.bottom(); y++) {
      for (int x = area.x(); x < area.right(); x++, i++) {
        out[i] = values[i] > NEARLY_WHITE ? between(above, reached, way.origin(c, x, y)) : 0;
      }
    }
    return scratch;
  }

  /** Bilinear, since a sharper filter would ring where the sensor has clipped. */
  private static float between(Plane plane, Region within, Point at) {
    double x = Math.max(within.x(), Math.min(within.right() - 1, at.x()));
    double y = Math.max(within.y(), Math.min(within.bottom() - 1, at.y()));
    int left = (int) x;
    int top = (int) y;
    int right = (int) Math.ceil(x);
    int bottom = (int) Math.ceil(y);
    double across = x - left;
    double upper = (1 - across) * plane.get(left, top) + across * plane.get(right, top);
    double lower = (1 - across) * plane.get(left, bottom) + across * plane.get(right, bottom);
    return (float) (upper + (y - top) * (lower - upper));
  }

  /** The mean square of what lies below black around each pixel. */
  private void measureNoise(Rgb signed, Region area) {
    float[] squares = depths.cover(signed.region()).fill(0).data();
    for (Plane plane : signed.planes()) {
      float[] values = plane.data();
      for (int i = 0, size = depths.size(); i < size; i++) {
        squares[i] += values[i] < 0 ? values[i] * values[i] : 0;
      }
    }
    AROUND.apply(depths, scratch, noise.cover(area));
  }

  /**
   * Adds one channel's changes to what the sensor recorded. Near black a method saw only half of
   * the noise, so changes no larger than that noise are dropped: they would tint the shadows.
   */
  private void restoreNoise(Plane clipped, Plane signed) {
    float[] changes = light.mix(1, light, -1, clipped).data();
    float[] squares = noise.data();
    for (int i = 0, size = light.size(); i < size; i++) {
      float square = changes[i] * changes[i];
      changes[i] *= square / (square + NOISE_REACH * NOISE_REACH * squares[i] + 1e-12f);
    }
    light.mix(1, light, 1, signed);
  }

  /** Whether any of the developed picture's samples here may have been cut off by sRGB. */
  private static boolean reachesLimits(Pixels before, Region area) {
    short[] samples = before.shorts();
    for (int y = area.y(); y < area.bottom(); y++) {
      for (int i = (y * before.width() + area.x()) * 3, end = i + 3 * area.width(); i < end; i++) {
        if (samples[i] == 0 || samples[i] == -1) {
          return true;
        }
      }
    }
    return false;
  }

  /** Gives a run of corrected pixels what they had outside sRGB. */
  private void widen(Rgb camera, int from, int to, int count) {
    float[] red = corrected.red().data();
    float[] green = corrected.green().data();
    float[] blue = corrected.blue().data();
    float[] first = camera.red().data();
    float[] second = camera.green().data();
    float[] third = camera.blue().data();
    float[] m = toSrgb;
    for (int i = from, at = to; i < from + count; i++, at++) {
      float r = m[0] * first[i] + m[1] * second[i] + m[2] * third[i];
      float g = m[3] * first[i] + m[4] * second[i] + m[5] * third[i];
      float b = m[6] * first[i] + m[7] * second[i] + m[8] * third[i];
      if (r < 0 || g < 0 || b < 0 || r > 1 || g > 1 || b > 1) {
        float had = spread(unit(r), unit(g), unit(b));
        float kept = unit((spread(red[at], green[at], blue[at]) + FAINT) / (had + FAINT));
        red[at] += r < 0 ? kept * r : r > 1 ? whiteness(red[at]) * (r - 1) : 0;
        green[at] += g < 0 ? kept * g : g > 1 ? whiteness(green[at]) * (g - 1) : 0;
        blue[at] += b < 0 ? kept * b : b > 1 ? whiteness(blue[at]) * (b - 1) : 0;
      }
    }
  }

  private void store(int c, Plane above, Region area) {
    float[] values = light.data();
    float[] rest = above.data();
    short[] out = target.shorts();
    float scale = scales[c];
    for (int y = area.y(), i = 0; y < area.bottom(); y++) {
      int from = above.index(area.x(), y);
      int to = (y * target.width() + area.x()) * 3 + c;
      for (int end = i + area.width(); i < end; i++, from++, to += 3) {
        float value = values[i];
        value += rest[from] > 0 ? whiteness(value) * rest[from] : 0;
        int level = (int) (black + 0.5f + scale * value);
        out[to] = (short) (level < 0 ? 0 : level > 65535 ? 65535 : level);
      }
    }
  }

  private static float whiteness(float light) {
    // A little past 1, so that rounding leaves no clipped sample just short of white.
    return unit((light - NEARLY_WHITE) * (1.05f / (1 - NEARLY_WHITE)));
  }

  private static float spread(float r, float g, float b) {
    return (Math.abs(r - g) + Math.abs(g - b) + Math.abs(b - r)) / 2;
  }

  private static float unit(float value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
  }
}
