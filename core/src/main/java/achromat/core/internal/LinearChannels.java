package achromat.core.internal;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;

/** A picture in linear light that is computed a block at a time, by any thread. */
public interface LinearChannels {
  Region frame();

  /** Fills {@code into} with red (0), green (1) or blue (2), mirrored outside the frame. */
  Plane read(int channel, Plane into);

  /** Fills all of linear {@code into}. */
  default Rgb read(Rgb into) {
    for (int c = 0; c < 3; c++) {
      read(c, into.plane(c));
    }
    return into;
  }

  static LinearChannels of(Pixels pixels) {
    return new LinearChannels() {
      @Override
      public Region frame() {
        return pixels.region();
      }

      @Override
      public Plane read(int channel, Plane into) {
        return pixels.read(channel, Transfer.LINEAR, into);
      }
    };
  }
}
