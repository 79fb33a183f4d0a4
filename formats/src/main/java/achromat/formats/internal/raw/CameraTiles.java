package achromat.formats.internal.raw;

import achromat.core.Region;
import achromat.core.Rgb;
import java.util.Optional;

/**
 * A raw photo's white-balanced camera colour, a tile at a time, with a DNG's gain maps applied. An
 * instance serves one thread, and its planes are good until the same method's next call.
 */
public interface CameraTiles {
  /**
   * The light between black and white, in planes that cover {@code area}. White is where the first
   * channel clips: red and blue are cut off there too, or blown highlights would be magenta.
   */
  Rgb clipped(Region area);

  /** The light that {@link #clipped} lacks above white, over exactly {@code area}. */
  Rgb aboveWhite(Region area);

  /**
   * As {@link #clipped} but not cut off at black, over exactly {@code area}; if anything is below.
   */
  Optional<Rgb> withNoiseBelowBlack(Region area);
}
