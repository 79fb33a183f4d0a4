package achromat.pipeline.internal;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Rgb;
import achromat.core.Workers;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;

/** The method {@code none}, which only converts. */
public final class Unchanged implements Method {
  @Override
  public Findings correct(Pixels source, Pixels target, Workers workers) {
    boolean alike = source.depth() == target.depth() && source.transfer() == target.transfer();
    if (alike && source.depth() == Depth.BYTE) {
      System.arraycopy(source.bytes(), 0, target.bytes(), 0, source.bytes().length);
    } else if (alike && source.depth() == Depth.SHORT) {
      System.arraycopy(source.shorts(), 0, target.shorts(), 0, source.shorts().length);
    } else {
      Tiling.DEFAULT.paint(
          target,
          workers,
          () -> {
            Rgb planes = new Rgb(source.transfer());
            return tile -> source.read(planes.cover(tile));
          });
    }
    return Findings.NONE;
  }
}
