package achromat.align.internal.registration;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Warps measured on overlapping patches, blended by a window that fades at their borders. */
public final class Patchwork implements Warp {
  private final List<Region> patches;
  private final List<Warp> warps;

  private Patchwork(List<Region> patches, List<Warp> warps) {
    this.patches = patches;
    this.warps = warps;
  }

  /**
   * Runs {@code method} on equal patches that lie inside the picture and cover it.
   *
   * @param overlap the least part of a patch's side that it shares with its neighbour
   */
  public static ChannelWarps estimate(
      Pixels picture,
      int side,
      double overlap,
      Workers workers,
      Function<Region, ChannelWarps> method) {
    if (picture.channels() == 1) {
      return ChannelWarps.NONE;
    }
    int width = Math.min(side, picture.width());
    int height = Math.min(side, picture.height());
    List<Region> patches = new ArrayList<>();
    for (int y : starts(picture.height(), height, overlap)) {
      for (int x : starts(picture.width(), width, overlap)) {
        patches.add(new Region(x, y, width, height));
      }
    }
    List<ChannelWarps> found = workers.map(patches, () -> method);
    return new ChannelWarps(
        new Patchwork(patches, found.stream().map(ChannelWarps::red).toList()),
        new Patchwork(patches, found.stream().map(ChannelWarps::blue).toList()));
  }

  private static int[] starts(int length, int side, double overlap) {
    int steps = (int) Math.ceil((length - side) / (side * (1 - overlap)));
    return IntStream.rangeClosed(0, steps)
        .map(i -> (int) ((long) i * (length - side) / Math.max(1, steps)))
        .toArray();
  }

  @Override
  public Shift at(double x, double y) {
    Region last = patches.get(patches.size() - 1);
    double column = Math.max(0, Math.min(x, last.right() - 1));
    double row = Math.max(0, Math.min(y, last.bottom() - 1));
    double sumX = 0;
    double sumY = 0;
    double total = 0;
    for (int i = 0; i < patches.size(); i++) {
      Region patch = patches.get(i);
      double weight =
          window(column - patch.x(), patch.width()) * window(row - patch.y(), patch.height());
      if (weight > 0) {
        Shift shift = warps.get(i).at(column, row);
        sumX += weight * shift.x();
        sumY += weight * shift.y();
        total += weight;
      }
    }
    return new Shift(sumX / total, sumY / total);
  }

  /** Asks only the patches that touch the region: a large picture has hundreds. */
  @Override
  public void sample(Plane shiftX, Plane shiftY) {
    Region last = patches.get(patches.size() - 1);
    Region area = shiftX.region();
    int left = Math.min(area.x(), last.right() - 1);
    int top = Math.min(area.y(), last.bottom() - 1);
    List<Region> near = new ArrayList<>();
    List<Warp> theirs = new ArrayList<>();
    for (int i = 0; i < patches.size(); i++) {
      Region patch = patches.get(i);
      if (patch.right() > left
          && patch.bottom() > top
          && patch.x() < Math.max(1, area.right())
          && patch.y() < Math.max(1, area.bottom())) {
        near.add(patch);
        theirs.add(warps.get(i));
      }
    }
    new Patchwork(near, theirs).sampleAll(shiftX, shiftY);
  }

  private void sampleAll(Plane shiftX, Plane shiftY) {
    Warp.super.sample(shiftX, shiftY);
  }

  /** A bell that is zero one pixel outside the patch. */
  private static double window(double offset, int side) {
    double arch = Math.max(0, (offset + 1) * (side - offset));
    return arch * arch;
  }
}
