package achromat.formats.internal.tiff;

import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Tags;
import java.util.Arrays;

/** The colours that a palette TIFF's samples stand for. */
final class Palette {
  /** All the reds, then the greens, then the blues. */
  private final double[] map;

  private final int size;
  private final float indexWhite;
  private final float white;

  /** For indices of 1 to 16 bits. Up to 8, the colours get 8 bits too. */
  Palette(Directory picture, int bits) {
    map = picture.numbers(Tags.COLOUR_MAP);
    size = map.length / 3;
    FormatException.require(size >= 1 << bits, "its palette is too short");
    indexWhite = (1 << bits) - 1;
    white = bits > 8 ? 65535 : 255;
    // Some old programs store 8-bit colours where TIFF asks for 16.
    if (bits <= 8 && Arrays.stream(map).anyMatch(level -> level > 255)) {
      Arrays.setAll(map, i -> Math.floor(map[i] / 256));
    }
  }

  /** 1 if every entry is grey, and else 3. */
  int colours() {
    boolean grey =
        Arrays.equals(map, 0, size, map, size, 2 * size)
            && Arrays.equals(map, 0, size, map, 2 * size, 3 * size);
    return grey ? 1 : 3;
  }

  float white() {
    return white;
  }

  /** Turns pixels of {@code step} samples into ones of so many colours and an alpha. */
  void expand(float[] samples, int count, int step, int colours, float[] into) {
    for (int i = 0, at = 0; i < count * step; i += step) {
      for (int c = 0; c < colours; c++) {
        into[at++] = (float) map[c * size + (int) samples[i]];
      }
      into[at++] = step > 1 ? samples[i + 1] * white / indexWhite : white;
    }
  }
}
