package achromat.eval.internal.metric;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The part of a picture that is scored.
 *
 * @param area the pixels that count; a metric may read around them
 * @param count 1 for grey, 3 for RGB; grey can be read as any of the three
 */
public record Channels(Region area, int count, Reader reader) {
  /** Gives one channel over any region. */
  @FunctionalInterface
  public interface Reader {
    Plane read(int channel, Transfer as, Region region);
  }

  public static Channels of(Pixels picture) {
    return new Channels(
        picture.region(),
        picture.channels(),
        (channel, as, region) -> picture.read(channel, as, new Plane(region)));
  }

  /** The same picture with another area counting. */
  public Channels over(Region part) {
    return new Channels(part, count, reader);
  }

  /** Throws IllegalArgumentException unless the truth is of this size. */
  public void requireSizeOf(Channels truth) {
    if (!area.equals(truth.area)) {
      throw new IllegalArgumentException(
          "a pair must be of one size, not " + size() + " and " + truth.size());
    }
  }

  /** Such as "640x480". */
  public String size() {
    return area.width() + "x" + area.height();
  }

  INDArray encoded(int channel, Region region) {
    return Tensors.of(reader.read(channel, Transfer.SRGB, region));
  }

  INDArray linear(int channel, Region region) {
    return Tensors.of(reader.read(channel, Transfer.LINEAR, region));
  }
}
