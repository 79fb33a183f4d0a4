package achromat.pipeline.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Planes;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Graph;
import java.util.List;

/** Figures that change slowly over the frame, as coarse planes. An instance serves one thread. */
public final class FactPlanes {
  /** The figures are taken this many of the picture's pixels apart, and interpolated between. */
  private static final int STEP = 64;

  /** The figures at a pixel of the picture. */
  @FunctionalInterface
  public interface Facts {
    double[] at(int x, int y);
  }

  private final List<Plane> planes;
  private final int scale;
  private final int knot;
  private final Facts facts;

  /** For {@code count} planes that are {@code scale} times coarser than the picture. */
  public FactPlanes(int count, int scale, Facts facts) {
    planes = Planes.empty(count);
    this.scale = scale;
    knot = STEP / scale;
    this.facts = facts;
  }

  /** The planes for a region of the picture. They are good until the next call. */
  public List<Plane> over(Region area) {
    Region region = Graph.coarser(Tiles.alignedAround(area, scale), scale);
    planes.forEach(plane -> plane.cover(region));
    int left = Math.floorDiv(region.x(), knot);
    int knots = Math.floorDiv(region.right() - 1, knot) + 2 - left;
    int top = Math.floorDiv(region.y(), knot);
    int skipped = region.x() - left * knot;
    float[][] above = row(left, knots, top);
    for (int k = top; k * knot < region.bottom(); k++) {
      float[][] below = row(left, knots, k + 1);
      for (int y = Math.max(region.y(), k * knot);
          y < Math.min(region.bottom(), (k + 1) * knot);
          y++) {
        float t = (float) (y - k * knot) / knot;
        for (int p = 0; p < planes.size(); p++) {
          Plane plane = planes.get(p);
          KernelProvider.best()
              .mix(
                  1 - t,
                  above[p],
                  skipped,
                  t,
                  below[p],
                  skipped,
                  plane.data(),
                  plane.index(region.x(), y),
                  region.width());
        }
      }
      above = below;
    }
    return planes;
  }

  /** Each plane along one row of knots. */
  private float[][] row(int left, int knots, int y) {
    float[][] row = new float[planes.size()][(knots - 1) * knot];
    double[] before = facts.at(left * STEP, y * STEP);
    for (int k = 1; k < knots; k++) {
      double[] after = facts.at((left + k) * STEP, y * STEP);
      for (int p = 0; p < row.length; p++) {
        for (int i = 0; i < knot; i++) {
          row[p][(k - 1) * knot + i] = (float) (before[p] + (after[p] - before[p]) * i / knot);
        }
      }
      before = after;
    }
    return row;
  }
}
