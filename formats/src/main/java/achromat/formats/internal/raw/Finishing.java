package achromat.formats.internal.raw;

import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.RawLook;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Ramp;
import achromat.core.internal.Srgb;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.colour.MatrixProfile;
import achromat.formats.internal.colour.Primaries;
import achromat.formats.internal.photo.Developed;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a raw photo into a picture with any look and in any space. An instance is one thread's
 * scratch memory.
 */
public final class Finishing implements Consumer<Region> {
  /** Balanced green, up to having clipped. The colour of such a pixel is no longer known. */
  private static final Ramp BLOWN = new Ramp(0.8, 0.99);

  private final CameraTiles tiles;
  private final Region crop;
  private final Pixels target;
  private final @Nullable ToneCurve curve;
  private final ColourSpace space;
  private final float[] toWide;
  private final float[] toSrgb = Primaries.PROPHOTO.to(Primaries.SRGB).floats();
  private final float[] colour = new float[3];

  private Finishing(
      RawPhoto raw, Region crop, Pixels target, @Nullable ToneCurve curve, ColourSpace space) {
    this.crop = crop;
    this.target = target;
    this.curve = curve;
    this.space = space;
    tiles = raw.tiles();
    toWide = Primaries.SRGB.to(Primaries.PROPHOTO).times(raw.colour().toSrgb()).floats();
  }

  public static Developed of(RawPhoto raw, RawLook look, ColourSpace space, Workers workers) {
    boolean natural = look == RawLook.NATURAL;
    if (!natural && space == ColourSpace.SRGB) {
      return Development.of(raw, workers);
    }
    Region crop = natural ? DngFields.defaultCrop(raw.metadata(), raw.frame()) : raw.frame();
    Pixels target = Pixels.allocate(crop.width(), crop.height(), 3, Depth.SHORT, Transfer.SRGB);
    ToneCurve curve =
        natural
            ? new ToneCurve(DngFields.baselineExposure(raw.metadata()), white(raw.colour()))
            : null;
    workers.forEachWith(
        Development.tiles(crop), () -> new Finishing(raw, crop, target, curve, space));
    return Development.photo(raw, target, space);
  }

  /** Red and blue clip later than green. Half of what they add to a highlight is given room. */
  private static double white(CameraColour colour) {
    return 0.5 + (colour.gain(0) + colour.gain(1) + colour.gain(2)) / 6;
  }

  @Override
  public void accept(Region area) {
    Rgb camera = tiles.clipped(area);
    Rgb rest = curve == null ? camera : tiles.aboveWhite(area);
    short[] out = target.shorts();
    for (int y = area.y(); y < area.bottom(); y++) {
      int to = 3 * ((y - crop.y()) * crop.width() + area.x() - crop.x());
      for (int x = area.x(); x < area.right(); x++) {
        for (int c = 0; c < 3; c++) {
          colour[c] = camera.plane(c).get(x, y);
        }
        if (curve != null) {
          unclip(rest, rest.red().index(x, y));
        }
        multiply(toWide);
        if (curve != null) {
          curve.apply(colour);
        }
        if (space == ColourSpace.SRGB) {
          multiply(toSrgb);
        }
        for (int c = 0; c < 3; c++) {
          out[to++] = encoded(colour[c]);
        }
      }
    }
  }

  /** Where green has clipped, red and blue still tell how bright it is, but not of what colour. */
  private void unclip(Rgb rest, int i) {
    float mean = (rest.red().data()[i] + rest.green().data()[i] + rest.blue().data()[i]) / 3;
    float blown = (float) BLOWN.at(colour[1]);
    for (int c = 0; c < 3; c++) {
      float own = rest.plane(c).data()[i];
      colour[c] += own + blown * (mean - own);
    }
  }

  private void multiply(float[] matrix) {
    float r = colour[0];
    float g = colour[1];
    float b = colour[2];
    for (int c = 0; c < 3; c++) {
      colour[c] = matrix[3 * c] * r + matrix[3 * c + 1] * g + matrix[3 * c + 2] * b;
    }
  }

  private short encoded(float light) {
    float inside = light < 0 ? 0 : light > 1 ? 1 : light;
    double value =
        space == ColourSpace.SRGB
            ? Srgb.encode(inside)
            : Math.pow(inside, 1 / MatrixProfile.PROPHOTO_GAMMA);
    return (short) Math.min(65535, (int) (value * 65535 + 0.5));
  }
}
