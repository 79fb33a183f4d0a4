package achromat.core;

import achromat.core.internal.Samples;
import java.util.List;

/**
 * Three float planes over one region. They carry their {@link Transfer}, so that linear and encoded
 * values are converted where they meet and never mixed up.
 */
public record Rgb(Plane red, Plane green, Plane blue, Transfer transfer) {
  /** Black planes. */
  public Rgb(Region region, Transfer transfer) {
    this(new Plane(region), new Plane(region), new Plane(region), transfer);
  }

  /** Empty planes, to be {@linkplain #cover reused} tile after tile. */
  public Rgb(Transfer transfer) {
    this(Region.of(0, 0), transfer);
  }

  public Region region() {
    return red.region();
  }

  /** Red, green and blue. */
  public List<Plane> planes() {
    return List.of(red, green, blue);
  }

  /** Red for 0, green for 1 and blue for 2. */
  public Plane plane(int channel) {
    return switch (channel) {
      case 0 -> red;
      case 1 -> green;
      case 2 -> blue;
      default -> throw new IndexOutOfBoundsException(channel);
    };
  }

  /** Moves the planes to another region, keeping their memory. Their values are then undefined. */
  public Rgb cover(Region region) {
    red.cover(region);
    green.cover(region);
    blue.cover(region);
    return this;
  }

  /** New planes over {@code wanted}, mirrored where it reaches outside. */
  public Rgb crop(Region wanted) {
    return new Rgb(red.crop(wanted), green.crop(wanted), blue.crop(wanted), transfer);
  }

  /** The same light in {@code target}: new planes, or these if they are in it already. */
  public Rgb in(Transfer target) {
    if (target == transfer) {
      return this;
    }
    Rgb copy = crop(region());
    for (Plane plane : copy.planes()) {
      Samples.convert(plane.data(), 0, plane.size(), transfer, target);
    }
    return new Rgb(copy.red, copy.green, copy.blue, target);
  }
}
