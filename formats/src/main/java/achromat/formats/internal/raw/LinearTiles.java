package achromat.formats.internal.raw;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.formats.internal.colour.CameraColour;
import java.util.List;
import java.util.Optional;

/** The {@link CameraTiles} of a photo that needs no demosaicing. */
final class LinearTiles implements CameraTiles {
  private final Pixels samples;
  private final float black;
  private final CameraColour colour;
  private final List<GainMap> shading;
  private final Rgb clipped = new Rgb(Transfer.LINEAR);
  private final Rgb signed = new Rgb(Transfer.LINEAR);
  private final Rgb rest = new Rgb(Transfer.LINEAR);

  LinearTiles(Pixels samples, int black, CameraColour colour, List<GainMap> shading) {
    this.samples = samples;
    this.black = black / 65535f;
    this.colour = colour;
    this.shading = shading;
  }

  @Override
  public Rgb clipped(Region area) {
    return read(clipped.cover(area), 0, 1, 0);
  }

  @Override
  public Rgb aboveWhite(Region area) {
    return read(rest.cover(area), 1, Float.MAX_VALUE, 1);
  }

  @Override
  public Optional<Rgb> withNoiseBelowBlack(Region area) {
    return black == 0 ? Optional.empty() : Optional.of(read(signed.cover(area), -1, 1, 0));
  }

  /** The balanced light, kept between two limits, less {@code offset}. */
  private Rgb read(Rgb planes, float least, float most, float offset) {
    samples.read(planes);
    for (int c = 0; c < 3; c++) {
      Plane plane = planes.plane(c);
      float[] data = plane.data();
      for (int i = 0, size = plane.size(); i < size; i++) {
        data[i] = (data[i] - black) / (1 - black);
      }
      for (GainMap map : shading) {
        map.apply(plane, samples.region(), c);
      }
      float gain = (float) colour.gain(c);
      for (int i = 0, size = plane.size(); i < size; i++) {
        float value = gain * data[i];
        data[i] = (value < least ? least : value > most ? most : value) - offset;
      }
    }
    return planes;
  }
}
