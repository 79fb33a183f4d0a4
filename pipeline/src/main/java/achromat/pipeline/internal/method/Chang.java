package achromat.pipeline.internal.method;

import achromat.core.Pixels;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.fringefilter.internal.ChangCascade;
import achromat.fringefilter.internal.ChangOptions;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Tiling;

/** The method {@code chang}: the filter cascade alone. */
record Chang(ChangOptions options) implements Method {
  @Override
  public Findings correct(Pixels source, Pixels target, Workers workers) {
    Tiling.DEFAULT.paint(
        target,
        workers,
        () -> {
          ChangCascade cascade = new ChangCascade(options);
          Rgb before = new Rgb(Transfer.SRGB);
          Rgb after = new Rgb(Transfer.SRGB);
          return tile -> {
            cascade.apply(
                source.read(before.cover(tile.grow(cascade.radius()))), after.cover(tile));
            return after;
          };
        });
    return Findings.NONE;
  }
}
