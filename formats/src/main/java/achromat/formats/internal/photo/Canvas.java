package achromat.formats.internal.photo;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.formats.internal.metadata.Metadata;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Collects a decoder's rows into colour and alpha. */
public final class Canvas {
  private final Pixels colour;
  private final @Nullable Pixels alpha;
  private final boolean premultiplied;

  public Canvas(
      int width, int height, int colours, Depth depth, boolean hasAlpha, boolean premultiplied) {
    this.colour = Pixels.allocate(width, height, colours, depth, Transfer.SRGB);
    this.alpha = hasAlpha ? Pixels.allocate(width, height, 1, depth, Transfer.LINEAR) : null;
    this.premultiplied = premultiplied && hasAlpha;
  }

  /**
   * Stores {@code count} pixels of {@code step} samples each, colour first and alpha next, in which
   * {@code white} is full scale.
   */
  public void put(int x, int y, int count, float[] samples, int step, float white) {
    int colours = colour.channels();
    for (int i = 0; premultiplied && i < count * step; i += step) {
      float cover = samples[i + colours];
      for (int c = 0; c < colours && cover > 0; c++) {
        samples[i + c] *= white / cover;
      }
    }
    int at = y * colour.width() + x;
    for (int c = 0; c < colours; c++) {
      store(samples, c, step, white, colour, at * colours + c, count);
    }
    if (alpha != null) {
      store(samples, colours, step, white, alpha, at, count);
    }
  }

  private static void store(
      float[] samples, int from, int step, float white, Pixels target, int to, int count) {
    int stride = target.channels();
    switch (target.depth()) {
      case BYTE -> {
        byte[] out = target.bytes();
        float scale = 255 / white;
        for (int i = 0; i < count; i++) {
          out[to + i * stride] =
              (byte) Math.min(255, (int) (samples[from + i * step] * scale + 0.5f));
        }
      }
      case SHORT -> {
        short[] out = target.shorts();
        float scale = 65535 / white;
        for (int i = 0; i < count; i++) {
          out[to + i * stride] =
              (short) Math.min(65535, (int) (samples[from + i * step] * scale + 0.5f));
        }
      }
      case FLOAT -> {
        float[] out = target.floats();
        for (int i = 0; i < count; i++) {
          out[to + i * stride] = samples[from + i * step] / white;
        }
      }
    }
  }

  public Developed photo() {
    return new Developed(colour, Optional.ofNullable(alpha), Metadata.NONE, Format.PNG, List.of());
  }
}
