package achromat.formats.internal.photo;

import achromat.core.Pixels;
import achromat.core.internal.Tiles;

/** Turns and mirrors pictures by EXIF's orientation codes. */
public final class Turning {
  private Turning() {}

  /** The picture as a viewer shows it; the very same one if it is upright already. */
  public static Pixels upright(Pixels stored, int orientation) {
    if (orientation == 1) {
      return stored;
    }
    Upright view = new Upright(stored.width(), stored.height(), orientation);
    boolean transposed = view.transposed();
    boolean fromRight = view.mirroredAcross();
    boolean fromBottom = view.mirroredDown();
    int channels = stored.channels();
    int width = view.width();
    int height = view.height();
    Pixels shown = Pixels.allocate(width, height, channels, stored.depth(), stored.transfer());
    Object from = Tiles.array(stored);
    Object to = Tiles.array(shown);
    for (int y = 0, i = 0; y < height; y++) {
      for (int x = 0; x < width; x++, i++) {
        int column = transposed ? y : x;
        int row = transposed ? x : y;
        column = fromRight ? stored.width() - 1 - column : column;
        row = fromBottom ? stored.height() - 1 - row : row;
        System.arraycopy(
            from, (row * stored.width() + column) * channels, to, i * channels, channels);
      }
    }
    return shown;
  }

  /** Undoes {@link #upright}. Only the two quarter turns are not their own inverses. */
  public static Pixels back(Pixels shown, int orientation) {
    return upright(shown, orientation == 6 ? 8 : orientation == 8 ? 6 : orientation);
  }
}
