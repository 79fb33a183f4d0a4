package achromat.pipeline.internal.auto;

import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Rcd;
import achromat.pipeline.Method;
import achromat.pipeline.internal.AfterMosaic;
import achromat.pipeline.internal.Settings;

/** Bayer files in memory, from a camera whose colours are sRGB's. */
final class TestRaw {
  private TestRaw() {}

  /** Linear light as the sites of a mosaic. */
  static Plane sites(Rgb light) {
    return Plane.of(
        light.region(),
        (x, y) -> Math.max(0, Math.min(1, light.plane(Bayer.RGGB.channel(x, y)).get(x, y))));
  }

  static Mosaic mosaic(Plane sites) {
    return new Mosaic(
        Pixels.wrap(sites.width(), sites.height(), 1, sites.data().clone(), Transfer.LINEAR),
        Bayer.RGGB);
  }

  /** The mosaic demosaiced, and encoded. */
  static Rgb developed(Mosaic mosaic) {
    Pixels sites = mosaic.samples();
    Rgb light =
        Rcd.demosaic(sites.read(0, Transfer.LINEAR, new Plane(sites.region())), mosaic.pattern());
    return Drawn.each(light, c -> (x, y) -> Math.max(0, Math.min(1, light.plane(c).get(x, y))))
        .in(Transfer.SRGB);
  }

  /** The mosaic aligned, demosaiced and corrected, as {@code auto} does with a raw file. */
  static Rgb corrected(Mosaic mosaic) {
    Method.RawStep step =
        new Auto(new Settings(), Auto.Options.DEFAULTS).correct(mosaic, Workers.all());
    Pixels source =
        Pixels.of(
            developed(((AfterMosaic) step.rest()).prepare(step.mosaic(), Workers.all())),
            Depth.SHORT);
    Pixels target = source.blank(Depth.SHORT);
    step.rest().correct(source, target, Workers.all());
    return target.read(target.region(), Transfer.SRGB);
  }
}
