package achromat.formats.internal.raw;

import achromat.core.Depth;
import achromat.core.Pixels;
import java.util.Optional;

/**
 * How far each of a mosaic's sites lies below black. In a deep shadow half of the noise does.
 * Without that half the shadow is too bright, most of all in red and blue, and turns magenta when
 * an editor lifts it.
 *
 * @param depths 16-bit, on the mosaic's scale; empty if no site is below black
 * @param deepest the largest of them
 */
public record BelowBlack(Optional<Pixels> depths, int deepest) {
  static final BelowBlack NONE = new BelowBlack(Optional.empty(), 0);

  /** The stored value of black in a raised mosaic. */
  public int raisedBlack() {
    return blackFor(deepest / 65535f);
  }

  /** The samples with this noise, from 0 at {@link #deepest} below black to 65535 at white. */
  Pixels raise(Pixels samples) {
    if (depths.isEmpty()) {
      return samples;
    }
    Pixels raised = samples.blank(Depth.SHORT);
    short[] above = samples.shorts();
    short[] below = depths.get().shorts();
    short[] out = raised.shorts();
    float black = raisedBlack() + 0.5f;
    float scale = (65535f - raisedBlack()) / 65535;
    for (int i = 0; i < out.length; i++) {
      out[i] = (short) (int) (black + scale * ((above[i] & 0xffff) - (below[i] & 0xffff)));
    }
    return raised;
  }

  /** The least stored value of black that leaves room for noise this far below it. */
  public static int blackFor(float noiseBelowBlack) {
    return (int) Math.ceil(65535 * noiseBelowBlack / (1 + noiseBelowBlack));
  }
}
