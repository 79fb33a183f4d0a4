package achromat.core.internal;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import java.util.ArrayList;
import java.util.List;

/**
 * Goes between a plane and one of half its size, whose pixel (x, y) covers the four from (2x, 2y).
 */
public final class Halves {
  private Halves() {}

  /** The smallest region of the half-size plane that covers {@code region}. */
  public static Region of(Region region) {
    int left = Math.floorDiv(region.x(), 2);
    int top = Math.floorDiv(region.y(), 2);
    return new Region(
        left,
        top,
        Tiles.ceilDiv(region.right(), 2) - left,
        Tiles.ceilDiv(region.bottom(), 2) - top);
  }

  /** The pixels that a region of the half-size plane covers. */
  public static Region doubled(Region half) {
    return new Region(2 * half.x(), 2 * half.y(), 2 * half.width(), 2 * half.height());
  }

  /** Fills {@code half} with the means of four of a picture's pixels. */
  public static void shrink(Pixels picture, Rgb half, Plane scratch) {
    Region region = half.region();
    Region inside = region.intersect(Region.of(picture.width() / 2, picture.height() / 2));
    boolean direct =
        picture.depth() != Depth.FLOAT
            && picture.channels() == 3
            && picture.transfer() == half.transfer()
            && inside.width() > 0
            && inside.height() > 0;
    List<Region> rest = direct ? rim(region, inside) : List.of(region);
    for (int c = 0; c < 3; c++) {
      if (direct) {
        shrinkInside(picture, c, inside, half.plane(c));
      }
      for (Region part : rest) {
        shrink(picture.read(c, half.transfer(), scratch.cover(doubled(part))), part, half.plane(c));
      }
    }
  }

  /** What is left of a region around a part of it. */
  private static List<Region> rim(Region whole, Region part) {
    List<Region> sides =
        new ArrayList<>(
            List.of(
                new Region(whole.x(), whole.y(), whole.width(), part.y() - whole.y()),
                new Region(whole.x(), part.bottom(), whole.width(), whole.bottom() - part.bottom()),
                new Region(whole.x(), part.y(), part.x() - whole.x(), part.height()),
                new Region(part.right(), part.y(), whole.right() - part.right(), part.height())));
    sides.removeIf(side -> side.width() == 0 || side.height() == 0);
    return sides;
  }

  private static void shrinkInside(Pixels picture, int channel, Region area, Plane half) {
    int row = 3 * picture.width();
    for (int y = area.y(); y < area.bottom(); y++) {
      int from = 2 * y * row + 6 * area.x() + channel;
      int to = half.index(area.x(), y);
      if (picture.depth() == Depth.BYTE) {
        shrinkRow(picture.bytes(), from, row, half.data(), to, area.width());
      } else {
        shrinkRow(picture.shorts(), from, row, half.data(), to, area.width());
      }
    }
  }

  /** One channel of RGB, summed before it is converted, which is three times as quick. */
  private static void shrinkRow(byte[] rgb, int from, int row, float[] half, int to, int count) {
    for (int i = 0, at = from; i < count; i++, at += 6) {
      int sum =
          (rgb[at] & 0xff)
              + (rgb[at + 3] & 0xff)
              + (rgb[at + row] & 0xff)
              + (rgb[at + row + 3] & 0xff);
      half[to + i] = sum * (1f / (4 * 255));
    }
  }

  private static void shrinkRow(short[] rgb, int from, int row, float[] half, int to, int count) {
    for (int i = 0, at = from; i < count; i++, at += 6) {
      int sum =
          (rgb[at] & 0xffff)
              + (rgb[at + 3] & 0xffff)
              + (rgb[at + row] & 0xffff)
              + (rgb[at + row + 3] & 0xffff);
      half[to + i] = sum * (1f / (4 * 65535));
    }
  }

  /** Fills {@code half} with the means of four pixels of {@code full}. */
  public static Plane shrink(Plane full, Plane half) {
    return shrink(full, half.region(), half);
  }

  private static Plane shrink(Plane full, Region area, Plane half) {
    float[] from = full.data();
    float[] to = half.data();
    int row = full.width();
    for (int y = area.y(); y < area.bottom(); y++) {
      int at = full.index(2 * area.x(), 2 * y);
      for (int i = half.index(area.x(), y), end = i + area.width(); i < end; i++, at += 2) {
        to[i] = 0.25f * (from[at] + from[at + 1] + from[at + row] + from[at + row + 1]);
      }
    }
    return half;
  }

  /** Fills {@code full} bilinearly from a plane that reaches one of its own pixels past it. */
  public static Plane enlarge(Plane half, Plane full) {
    Region region = full.region();
    Region needed = of(region).grow(1);
    int width = region.width();
    int first = region.x() - 2 * needed.x();
    // Along the rows first, since that takes plain loops and there are half as many rows.
    float[] lines = new float[2 * width];
    for (int row = needed.y(); row < needed.bottom(); row++) {
      int below = (row & 1) * width;
      int above = width - below;
      enlargeRow(half.data(), first + 2 * half.index(needed.x(), row), lines, below, width);
      for (int y = Math.max(region.y(), 2 * row - 1);
          y <= Math.min(region.bottom() - 1, 2 * row);
          y++) {
        float down = y == 2 * row ? 0.75f : 0.25f;
        int to = full.index(region.x(), y);
        KernelProvider.best()
            .mix(1 - down, lines, above, down, lines, below, full.data(), to, width);
      }
    }
    return full;
  }

  private static void enlargeRow(float[] line, int first, float[] target, int to, int count) {
    int at = first >> 1;
    int i = to;
    int end = to + count;
    if ((first & 1) == 0 && i < end) {
      target[i++] = 0.75f * line[at] + 0.25f * line[at - 1];
    }
    // Two pixels lie between each two of the line's.
    for (; i + 1 < end; i += 2, at++) {
      float left = line[at];
      float right = line[at + 1];
      target[i] = 0.75f * left + 0.25f * right;
      target[i + 1] = 0.75f * right + 0.25f * left;
    }
    if (i < end) {
      target[i] = 0.75f * line[at] + 0.25f * line[at + 1];
    }
  }
}
