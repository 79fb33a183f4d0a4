package achromat.eval.internal.metric;

import achromat.core.Region;
import java.util.ArrayList;
import java.util.List;

/** Cuts a picture into the patches that Eboli et al. score. */
public final class Patches {
  private Patches() {}

  /** As many squares as fit without overlap, centred. They are cut short only by a short side. */
  public static List<Region> inside(Region frame, int side) {
    int width = Math.min(side, frame.width());
    int height = Math.min(side, frame.height());
    List<Region> patches = new ArrayList<>();
    for (int y = frame.height() % height / 2; y + height <= frame.height(); y += height) {
      for (int x = frame.width() % width / 2; x + width <= frame.width(); x += width) {
        patches.add(new Region(frame.x() + x, frame.y() + y, width, height));
      }
    }
    return patches;
  }
}
