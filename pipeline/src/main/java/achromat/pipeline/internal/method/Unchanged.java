package achromat.pipeline.internal.method;

import achromat.core.Pixels;
import achromat.core.Rgb;
import achromat.core.Workers;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Tiling;

/** The method {@code none}, which only converts. */
public final class Unchanged implements Method {
  @Override
  public Findings correct(Pixels source, Pixels target, Workers workers) {
    Tiling.DEFAULT.paint(
        target,
        workers,
        () -> {
          Rgb planes = new Rgb(source.transfer());
          return tile -> source.read(planes.cover(tile));
        });
    return Findings.NONE;
  }
}
