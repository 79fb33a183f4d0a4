package achromat.core.internal;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import java.util.ArrayList;
import java.util.List;

/** Cuts regions into tiles, and puts tiles back. */
public final class Tiles {
  private Tiles() {}

  /**
   * Equal tiles that cover {@code area}, row by row. Their sides are multiples of {@code unit} and
   * no longer than {@code side} rounded up to one, so the last ones may reach a little past it.
   */
  public static List<Region> covering(Region area, int side, int unit) {
    int width = evenSide(area.width(), side, unit);
    int height = evenSide(area.height(), side, unit);
    List<Region> tiles = new ArrayList<>();
    for (int y = area.y(); y < area.bottom(); y += height) {
      for (int x = area.x(); x < area.right(); x += width) {
        tiles.add(new Region(x, y, width, height));
      }
    }
    return tiles;
  }

  /**
   * The smallest region around {@code area} whose corner and sides are multiples of {@code unit}.
   */
  public static Region alignedAround(Region area, int unit) {
    int left = Math.floorDiv(area.x(), unit) * unit;
    int top = Math.floorDiv(area.y(), unit) * unit;
    return new Region(
        left, top, roundUp(area.right() - left, unit), roundUp(area.bottom() - top, unit));
  }

  /** Copies all of {@code part} to its place in {@code whole}, which covers it. */
  public static void paste(Plane part, Plane whole) {
    Region region = part.region();
    for (int y = region.y(); y < region.bottom(); y++) {
      System.arraycopy(
          part.data(),
          part.index(region.x(), y),
          whole.data(),
          whole.index(region.x(), y),
          region.width());
    }
  }

  /** The smallest multiple of {@code unit} that is at least {@code value}. */
  public static int roundUp(int value, int unit) {
    return ceilDiv(value, unit) * unit;
  }

  /** Division that rounds up. */
  public static int ceilDiv(int value, int divisor) {
    return -Math.floorDiv(-value, divisor);
  }

  private static int evenSide(int length, int side, int unit) {
    return roundUp(ceilDiv(length, Math.max(1, ceilDiv(length, side))), unit);
  }

  /** Copies the part of a picture that lies in {@code region} to another of its size. */
  public static void copy(Pixels source, Pixels target, Region region) {
    Region area = region.intersect(source.region());
    if (source.depth() != target.depth()
        || source.transfer() != target.transfer()
        || source.channels() != target.channels()) {
      target.write(source.read(area, source.transfer()), area);
      return;
    }
    for (int y = area.y(); y < area.bottom(); y++) {
      int at = (y * source.width() + area.x()) * source.channels();
      System.arraycopy(array(source), at, array(target), at, area.width() * source.channels());
    }
  }

  /** A picture's live samples at any depth, for {@link System#arraycopy}. */
  public static Object array(Pixels pixels) {
    return switch (pixels.depth()) {
      case BYTE -> pixels.bytes();
      case SHORT -> pixels.shorts();
      case FLOAT -> pixels.floats();
    };
  }
}
