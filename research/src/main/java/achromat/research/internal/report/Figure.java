package achromat.research.internal.report;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Optional;

/** A picture in a report. */
public interface Figure {
  BufferedImage draw();

  /** The same as SVG, for a plot; nothing for what is made of pixels. */
  default Optional<String> svg() throws IOException {
    return Optional.empty();
  }
}
