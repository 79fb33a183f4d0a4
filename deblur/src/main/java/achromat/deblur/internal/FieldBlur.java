package achromat.deblur.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Filter;
import achromat.deblur.GaussianPsf;
import achromat.deblur.PsfField;
import java.util.HashMap;
import java.util.Map;

/**
 * One channel's blur by a PSF field. The kernel is constant within cells that are fixed to the
 * frame, so a result does not depend on tiling; from cell to cell it changes too little to see. An
 * instance serves one thread.
 */
public final class FieldBlur implements Polyblur.Blur {
  private static final int CELL = 64;

  /** How many cells' kernels are kept: those of a tile, which Polyblur blurs more than once. */
  private static final int KEPT = 256;

  private final Map<Region, Filter> kernels = new HashMap<>();
  private final PsfField field;
  private final int channel;
  private final Region frame;
  private final int radius;

  public FieldBlur(PsfField field, int channel, Region frame) {
    this.field = field;
    this.channel = channel;
    this.frame = frame;
    double widest = GaussianKernel.MIN_SPREAD;
    for (GaussianPsf node : field.nodes()) {
      widest = Math.max(widest, Math.max(node.spread(channel).sigma(), node.spread(channel).rho()));
    }
    radius = GaussianKernel.radius(new GaussianPsf.Spread(widest + 1e-6, 0));
  }

  /** How far the widest kernel reaches, in pixels. */
  public int radius() {
    return radius;
  }

  @Override
  public void apply(Plane source, Plane target) {
    Region region = target.region();
    if (kernels.size() > KEPT) {
      kernels.clear();
    }
    for (int y = Math.floorDiv(region.y(), CELL) * CELL; y < region.bottom(); y += CELL) {
      for (int x = Math.floorDiv(region.x(), CELL) * CELL; x < region.right(); x += CELL) {
        Region cell = new Region(x, y, CELL, CELL);
        kernels.computeIfAbsent(cell, this::kernel).apply(source, target, cell.intersect(region));
      }
    }
  }

  private Filter kernel(Region cell) {
    return GaussianKernel.of(
        field.at((cell.x() + CELL / 2.0) / frame.width(), (cell.y() + CELL / 2.0) / frame.height()),
        channel);
  }
}
